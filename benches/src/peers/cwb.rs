//! The Corpus Workbench, through its commands.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Built, Positions, is_on_path, size_of};
use crate::measure::once;
use crate::stage::{Outcome, output, remove};

/// What the compressed files replace, and those files.
const PLAIN: [&str; 3] = [".corpus", ".corpus.rev", ".corpus.rdx"];
const COMPRESSED: [&str; 5] = [".huf", ".hcd", ".huf.syn", ".crc", ".crx"];

pub struct Cwb {
    folder: PathBuf,
}

impl Cwb {
    pub fn find(vrt: &Path) -> Option<Cwb> {
        is_on_path("cqp").then(|| Cwb { folder: vrt.with_extension("cwb") })
    }

    pub fn is_built(&self) -> bool {
        self.folder.join("data/done").exists()
    }

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.arg("-r").arg(&self.folder);
        command
    }

    /// The time is that without compression, and the size that with it. Queries are faster without.
    pub fn build(&self, vrt: &Path) -> Outcome<Built> {
        let data = self.folder.join("data");
        remove(&self.folder)?;
        fs::create_dir_all(&data)?;
        let (time, _) = once(|| {
            let mut encode = Command::new("cwb-encode");
            encode.arg("-f").arg(vrt).arg("-d").arg(&data).arg("-R").arg(self.folder.join("talk"));
            output(encode.args("-c utf8 -xsB -P norm -P lemma -P pos -S text:0+id -S u:0+who+speaker_sex".split(' ')))?;
            output(self.tool("cwb-makeall").arg("TALK"))
        })?;
        for compressor in ["cwb-huffcode", "cwb-compress-rdx"] {
            output(self.tool(compressor).args(["-T", "-A", "TALK"]))?;
        }
        let has_ending =
            |path: &Path, endings: &[&str]| endings.iter().any(|end| path.to_string_lossy().ends_with(end));
        let size = size_of(&data, |path| !has_ending(path, &PLAIN))?;
        for entry in fs::read_dir(&data)? {
            let path = entry?.path();
            if has_ending(&path, &COMPRESSED) {
                fs::remove_file(path)?;
            }
        }
        fs::write(self.folder.join("data/done"), "")?;
        Ok(Built { time, size })
    }

    /// A process that finds the matches `A` of a query, and then does something with them.
    pub fn cqp(&self, query: &str, then: &str) -> Outcome<Command> {
        let script = self.folder.join("data/script.cqp");
        fs::write(&script, format!("set AutoShow off;\nA = {query};\n{then};\n"))?;
        let mut command = self.tool("cqp");
        command.args(["-D", "TALK", "-f"]).arg(script);
        Ok(command)
    }

    pub fn hits(&self, query: &str) -> Outcome<Positions> {
        super::parse_positions(&output(&mut self.cqp(query, "dump A")?)?)
    }
}
