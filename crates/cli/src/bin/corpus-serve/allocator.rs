//! Keeps a server from holding on to the memory of its largest requests.
//!
//! The allocator of glibc has a heap for each thread, and keeps up to 64 MB free in each. Without
//! `unsafe`, only the environment that a program starts with can tell it otherwise.

/// Starts this program again in the same process, unless the allocator is set up already.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn give_back_freed_memory() {
    use std::env;
    use std::os::unix::process::CommandExt;

    const SETTINGS: [(&str, &str); 2] = [("MALLOC_MMAP_THRESHOLD_", "1048576"), ("MALLOC_TRIM_THRESHOLD_", "4194304")];
    if SETTINGS.iter().all(|(name, _)| env::var_os(name).is_none())
        && let Ok(program) = env::current_exe()
    {
        // If this fails, the server runs all the same.
        let _ = std::process::Command::new(program).args(env::args_os().skip(1)).envs(SETTINGS).exec();
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn give_back_freed_memory() {}
