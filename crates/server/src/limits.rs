//! What one request, and all together, may take. `docs/server.md` states each.

use std::time::Duration;

pub const URL_BYTES: usize = 60_000;
pub const BODY_BYTES: usize = 1_000_000;
/// Of a table that is imported.
pub const TABLE_BYTES: usize = 64_000_000;
/// The request line and all headers.
pub const HEAD_BYTES: usize = 128_000;
/// For the head of a request to arrive, and again for its body.
pub const PATIENCE: Duration = Duration::from_secs(30);
/// More wait in the system's queue.
pub const CONNECTIONS: usize = 200;
/// Ends a connection whose client has stopped reading.
pub const CONNECTION_TIME: Duration = Duration::from_secs(3_600);

pub const RUNNING: usize = 8;
/// Of those that run. The others stay free for quick searches.
pub const RUNNING_LONG: usize = 4;
pub const LONG: Duration = Duration::from_secs(2);
pub const WAITING: usize = 64;
pub const WAIT: Duration = Duration::from_secs(10);

pub const DEFAULT_ROWS: u64 = 100;
pub const ROWS: u64 = 10_000;
pub const CONTEXT: u64 = 100;
pub const WINDOW: u64 = 100;
/// In `sort`, `freq`, `columns` and `having`.
pub const KEYS: usize = 32;
pub const ANSWER_BYTES: usize = 32_000_000;
/// For a sort or a sample, and for a table that may have a row for each.
pub const HITS_IN_MEMORY: u64 = 1_000_000;
pub const TRANSCRIPT_TOKENS: u32 = 20_000;
pub const TRANSCRIPTS_AT_ONCE: usize = 200;
/// For each kind of finding.
pub const FILES_NAMED: usize = 100;

pub const DOWNLOADS: usize = 8;
pub const EXPORT_BYTES: usize = 500_000_000;
pub const EXPORT_ROWS: u64 = 1_000_000;
pub const CLIPS: u64 = 1_000;
pub const CLIP_SECONDS: f64 = 1_800.0;
pub const PICTURE_SECONDS: f64 = 30.0;

pub const FCS_DEFAULT_RECORDS: u64 = 50;
pub const FCS_RECORDS: u64 = 1_000;
