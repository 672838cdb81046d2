//! `corpus-index convert`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use corpus::{Converted, Target, counted};
use corpus_search::{Failure, INCOMPLETE, Progress, note, offering_installation};

use crate::findings;
use crate::labelling::LabellingArguments;

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders or files of transcripts
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = target_parser())]
    to: Target,
    /// The folder for the new files, one for each transcript
    #[arg(long, value_name = "DIR")]
    output: PathBuf,
    /// With --to tei: write norm, lemma and pos as spanGrp, and not as attributes
    #[arg(long)]
    standoff: bool,
    /// A table, Coma file or person list with metadata; may be given several times
    #[arg(long, value_name = "FILE")]
    metadata: Vec<PathBuf>,
    #[command(flatten)]
    labelling: LabellingArguments,
}

fn target_parser() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.iter().map(|target| target.name())).try_map(|name| {
        Target::ALL.iter().copied().find(|target| target.name().eq_ignore_ascii_case(&name)).ok_or("no such format")
    })
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let Arguments { paths, to: target, output, standoff, metadata, labelling } = arguments;
    if standoff && target != Target::Tei {
        return Err(Failure::new("--standoff is an option of --to tei. Leave it out, or convert to TEI."));
    }
    let sources = labelling.sources(paths.clone(), metadata);
    let (Converted { files, findings, losses, left_out, notes, is_in_corpus, .. }, reader) =
        offering_installation(|| {
            let reader = sources.reader(true)?;
            Ok((reader.convert(target, standoff, &output, &mut Progress::of("converting"))?, reader))
        })?;
    reader.notes.iter().chain(&notes).for_each(note);
    let groups = findings.into_groups();
    findings::sum_up_doubts(&groups)?;
    findings::sum_up_the_rest(&groups, &paths);
    if !losses.is_empty() {
        let lines: String = losses.iter().map(|(what, count)| format!("\n  {what}: {count}")).collect();
        note(format!("what --to {} could not keep as it was:{lines}", target.name()));
    }
    left_out.iter().for_each(|error| note(format!("left out: {error}")));
    if files == 0 {
        let unreadable = || Failure::new("no transcript could be read");
        return Err(if left_out.is_empty() { reader.no_transcripts().into() } else { unreadable() });
    }
    if is_in_corpus && !matches!(target, Target::Html | Target::Tcf) {
        note(format!("{} is inside the corpus. Move it out, or its copies will be counted too.", output.display()));
    }
    if target.is_for_aligner() {
        note(
            "Align each file with the WAV file of its name. Then give the folder of the aligner's TextGrids to `build` or `convert` as --annotations DIR.",
        );
    }
    writeln!(io::stdout().lock(), "{}: {} written.", output.display(), counted(files, "file"))?;
    Ok(if left_out.is_empty() { ExitCode::SUCCESS } else { ExitCode::from(INCOMPLETE) })
}
