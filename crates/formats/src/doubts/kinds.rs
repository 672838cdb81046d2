//! Every kind of doubt. Its title is a clause, since a query shows it behind the name of a file.

use crate::Fault;

pub static UNKNOWN_NOTATION: Fault = Fault::warning(
    "unknown-notation",
    "marks of a notation that was not recognised split or hide words",
    "Name the convention in corpus.toml, or say there what each mark becomes.",
)
.doubted();
pub static PRIVATE_TAG: Fault =
    Fault::warning("private-tag", "a tag of this corpus counts as a word", "Say in corpus.toml what the mark becomes.")
        .doubted();
pub static LABELS_AS_SPEECH: Fault = Fault::warning(
    "labels-as-speech",
    "labels, headings, line numbers or time stamps count as words",
    "Start each turn with a label and a colon, or remove the marks by a pattern in corpus.toml.",
)
.doubted();
pub static NO_SPEAKER: Fault = Fault::warning(
    "no-speaker",
    "most words have no speaker, although people are named",
    "Give each utterance its speaker, in the way that the format has for it.",
)
.doubted();
pub static REPEATED_TALK: Fault = Fault::warning(
    "repeated-talk",
    "the same talk may be counted several times",
    "If a tier repeats another, make it an annotation under [tiers] in corpus.toml. Else remove the repeats.",
)
.doubted();
pub static GLOSSES_AS_SPEECH: Fault = Fault::warning(
    "glosses-as-speech",
    "glosses or codes count as words",
    "Say under [tiers] in corpus.toml which tiers are speech, and which are annotation.",
)
.doubted();
pub static GUESSED_SPEECH: Fault = Fault::warning(
    "guessed-speech",
    "it is not clear which tier is the speech",
    "Say under [tiers] in corpus.toml which tiers are speech, and which are annotation.",
)
.doubted();
pub static ODD_TIMES: Fault = Fault::warning(
    "odd-times",
    "times seem to have another unit or origin",
    "Give times in seconds from the start of the recording.",
)
.doubted();
pub static UNUSED_TIMES: Fault = Fault::warning(
    "unused-times",
    "times in the file are not used",
    "In TEI, tie the talk to the timeline by start, end or <anchor synch=\"…\"/>.",
)
.doubted();
pub static UNREAD_MARKUP: Fault = Fault::warning(
    "unread-markup",
    "elements inside the talk are not understood, and cannot be found",
    "Write events as <vocal> or <incident>, and annotations around or beside their words.",
)
.doubted();
pub static UNREAD_FORMAT: Fault = Fault::warning(
    "unread-format",
    "a file looks like a transcript, but its format is not read",
    "Save it in one of the formats that are read, or move it out of the corpus folder.",
)
.doubted();
pub static UNLISTED_TEXT: Fault = Fault::warning(
    "unlisted-text",
    "a file looks like a transcript, but is not read until corpus.toml lists it",
    "Plain text, tables and Word files are read as transcripts only if you say so.",
)
.doubted();
pub static ARCHIVE: Fault = Fault::warning(
    "archive",
    "what is in a ZIP file is not read until you unpack it",
    "Unpack it into the corpus folder, or move it out of there.",
)
.doubted();
pub static UNREAD_TEXT: Fault = Fault::warning(
    "unread-text",
    "parts of a file are not understood, and cannot be found",
    "If they are talk, write them like the rest of it.",
)
.doubted();
pub static COPY: Fault = Fault::warning(
    "copy",
    "a copy, or one recording in several formats, is counted twice",
    "Keep one of them in the corpus folder.",
)
.doubted();
pub static BROKEN_CHARACTERS: Fault =
    Fault::warning("broken-characters", "words have broken letters", "Export the file again, as UTF-8.").doubted();
pub static UNSURE_ENCODING: Fault = Fault::warning(
    "guessed-encoding",
    "letters may be wrong, since the encoding had to be guessed",
    "Save the file as UTF-8, or set `encoding` in corpus.toml.",
)
.doubted();
pub static DAMAGED_LINE: Fault = Fault::error(
    "damaged-line",
    "lines are damaged, and their text may be missing",
    "Start each line of CHAT like *MOT: or %com: or @Comment:, or with a tab if it continues another.",
)
.doubted();
pub static LOST_TARGET: Fault = Fault::error(
    "dangling-pointer",
    "annotations or times are lost, since pointers lead nowhere",
    "Correct the pointer, or add the element that it names.",
)
.doubted();
pub static BAD_VALUE: Fault = Fault::error(
    "bad-value",
    "times and lengths cannot be read",
    "Write a number, such as 1.5, or a duration, such as PT1.5S.",
)
.doubted();
pub static EMPTY_SPAN: Fault = Fault::warning(
    "empty-span",
    "annotations cover no token, and cannot be found",
    "Check where the annotation starts and ends.",
)
.doubted();
pub static MISALIGNED: Fault = Fault::warning("misaligned-annotation", "annotations do not fit their words", "They are kept as spans over the whole utterance, and the words have no lemma or tag from them. Give each word one entry.").doubted();
pub static SKIPPED_SPEECH: Fault = Fault::warning(
    "skipped-speech",
    "utterances in notes or in front or back matter are not searched",
    "If they should be, move them into the body.",
)
.doubted();
pub static LOOSE_TEXT: Fault = Fault::warning(
    "loose-text",
    "passages outside any utterance count as words",
    "They have no speaker. Put speech into <u>, and comments into <note>.",
)
.doubted();
pub static UNLABELLED: Fault = Fault::warning(
    "unlabelled-text",
    "a long passage before the first speaker's label counts as words",
    "It has no speaker. Remove it, give it a label, or start its lines with #.",
)
.doubted();
pub static MISSING_COLUMNS: Fault = Fault::warning(
    "missing-columns",
    "lines have fewer columns than the file names",
    "Separate the columns by tabs. The missing values are empty.",
)
.doubted();
pub static UNPAIRED_TAG: Fault = Fault::warning(
    "unpaired-tag",
    "tags are not opened or not closed",
    "Add the missing tag. If the line is a word, write its < as &lt;.",
)
.doubted();
pub static REPEATED_TEXT_ID: Fault = Fault::warning(
    "repeated-text-id",
    "texts have the id of an earlier one",
    "All are read. Give each an id of its own, or remove the copies.",
)
.doubted();
pub static LONG_TEXT: Fault = Fault::warning(
    "long-text",
    "texts were cut into numbered parts",
    "No match crosses from one part to the next. Put each recording into a <text> of its own.",
)
.doubted();
pub static AMBIGUOUS_VALUE: Fault = Fault::error("ambiguous-value", "numbers or dates in a table can be read in two ways", "They are kept as they are written. Write dates as 2026-12-21 and numbers without a separator for thousands, or save the table as XLSX.").doubted();
pub static MIXED_COLUMN: Fault = Fault::warning(
    "mixed-column",
    "a column mixes numbers or dates with other text",
    "A comparison by < or > is false for such values. Write each as one number or date, or leave its cell empty.",
)
.doubted();
pub static CONFLICTING_ROWS: Fault = Fault::error(
    "conflicting-rows",
    "rows of a table contradict each other",
    "The values that differ are left out. Keep one row for each speaker or transcript.",
)
.doubted();
pub static CONFLICTING_TABLES: Fault = Fault::warning(
    "conflicting-tables",
    "two tables contradict each other",
    "The values that differ are left out. Move the outdated one out of the corpus folder.",
)
.doubted();
pub static NEWER_TWIN: Fault = Fault::warning(
    "newer-twin",
    "a file of the same name in another format is newer, and is not read",
    "Export the newer file again, or move the outdated one out of the corpus folder.",
)
.doubted();
pub static LONE_BACKUP: Fault = Fault::warning(
    "lone-backup",
    "a backup without its original is not read",
    "If it is the only copy, give it the extension of its format. Else move it out of the corpus folder.",
)
.doubted();
pub static UNTAGGED: Fault = Fault::warning(
    "untagged",
    "lemmas and tags are missing, so counts of them are too low",
    "Install a model for the language, or set `language` in corpus.toml.",
)
.doubted();
pub static UNSURE_LANGUAGE: Fault = Fault::warning(
    "unsure-language",
    "words may have been tagged as those of another language",
    "Set `language` in corpus.toml.",
)
.doubted();

/// Those that are likeliest to change a count come first.
pub static ALL: [&Fault; 37] = [
    &UNREAD_FORMAT,
    &UNLISTED_TEXT,
    &ARCHIVE,
    &UNREAD_TEXT,
    &LONE_BACKUP,
    &COPY,
    &UNTAGGED,
    &NEWER_TWIN,
    &UNKNOWN_NOTATION,
    &PRIVATE_TAG,
    &LABELS_AS_SPEECH,
    &NO_SPEAKER,
    &REPEATED_TALK,
    &GLOSSES_AS_SPEECH,
    &GUESSED_SPEECH,
    &ODD_TIMES,
    &UNUSED_TIMES,
    &UNREAD_MARKUP,
    &UNSURE_LANGUAGE,
    &BROKEN_CHARACTERS,
    &UNSURE_ENCODING,
    &DAMAGED_LINE,
    &LOST_TARGET,
    &BAD_VALUE,
    &EMPTY_SPAN,
    &MISALIGNED,
    &SKIPPED_SPEECH,
    &LOOSE_TEXT,
    &UNLABELLED,
    &MISSING_COLUMNS,
    &UNPAIRED_TAG,
    &REPEATED_TEXT_ID,
    &LONG_TEXT,
    &AMBIGUOUS_VALUE,
    &MIXED_COLUMN,
    &CONFLICTING_ROWS,
    &CONFLICTING_TABLES,
];
