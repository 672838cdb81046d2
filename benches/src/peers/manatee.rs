//! Manatee, through its commands and its Python module.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Built, Positions, is_on_path, size_of};
use crate::measure::once;
use crate::stage::{Outcome, output, remove};

const ATTRIBUTES: [&str; 4] = ["word", "norm", "lemma", "pos"];

pub struct Manatee {
    folder: PathBuf,
}

/// `MANATEE_PYTHON` names the Python for which the module was built.
fn python() -> Command {
    Command::new(std::env::var_os("MANATEE_PYTHON").unwrap_or("python3".into()))
}

impl Manatee {
    pub fn find(vrt: &Path) -> Option<Manatee> {
        let is_there = is_on_path("encodevert") && output(python().args(["-c", "import manatee"])).is_ok();
        is_there.then(|| Manatee { folder: vrt.with_extension("manatee") })
    }

    pub fn is_built(&self) -> bool {
        self.folder.join("done").exists()
    }

    fn registry(&self) -> PathBuf {
        self.folder.join("talk")
    }

    /// With the indexes that speed up regular expressions.
    pub fn build(&self, vrt: &Path) -> Outcome<Built> {
        let data = self.folder.join("data");
        remove(&self.folder)?;
        fs::create_dir_all(&data)?;
        let attributes = ATTRIBUTES.map(|name| format!("ATTRIBUTE {name}\n")).concat();
        let structures = "STRUCTURE text {\nATTRIBUTE id\n}\nSTRUCTURE u {\nATTRIBUTE who\nATTRIBUTE speaker_sex\n}\n";
        let place = format!("PATH \"{}/\"\nVERTICAL \"{}\"\nENCODING \"UTF-8\"\n", data.display(), vrt.display());
        fs::write(self.registry(), place + &attributes + structures)?;
        let (time, _) = once(|| {
            output(Command::new("encodevert").arg("-c").arg(self.registry()))?;
            ATTRIBUTES
                .iter()
                .try_for_each(|name| output(Command::new("mkregexattr").arg(self.registry()).arg(name)).map(drop))
        })?;
        fs::write(self.folder.join("done"), "")?;
        Ok(Built { time, size: size_of(&data, |_| true)? })
    }

    /// Milliseconds, warm and in process, and the hits.
    pub fn search(&self, query: &str) -> Outcome<(f64, Positions)> {
        let printed = output(python().args(["-c", include_str!("time_manatee.py")]).arg(self.registry()).arg(query))?;
        let (time, hits) = printed.split_once('\n').ok_or("Manatee printed nothing")?;
        Ok((time.parse()?, super::parse_positions(hits)?))
    }
}
