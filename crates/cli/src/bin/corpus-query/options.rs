//! The options of a request as flags.

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use corpus::request::{Declaration, Group, OPTIONS, Shape};
use corpus::{Request, read_word_list};
use corpus_search::{Failure, note};
use serde_json::{Value, json};

/// The group of the flags that each ask for another kind of result.
pub const RESULT: &str = "result";
/// The one option whose values are the names of files.
const LIST: &str = "list";
/// The one option whose value may start with a minus.
const BINS: &str = "bins";

/// A request that lacks its query and the words of its lists.
pub struct Options {
    request: Request,
    /// The name and the file of each list.
    pub lists: Vec<(String, String)>,
}

fn flag(option: &Declaration) -> Arg {
    let heading = match option.group {
        _ if option.name == "pitch-range" => "Sound",
        Group::Matching => "Matching",
        Group::Concordance | Group::Rows => "Concordance",
        Group::Counting => "Counting",
        Group::Output => "Output",
    };
    let help = match option.default() {
        Value::String(default) => format!("{} [default: {default}]", option.help),
        Value::Number(default) if default != 0.into() => format!("{} [default: {default}]", option.help),
        _ => option.help.into(),
    };
    let flag = Arg::new(option.name).long(option.name).help(help).help_heading(heading);
    let flag = match (option.needs, option.group) {
        (Some(needed), _) => flag.requires(if needed.contains('|') { RESULT } else { needed }),
        (None, Group::Counting) => flag.group(RESULT),
        (None, _) => flag,
    };
    let with_value = |flag: Arg| flag.value_name(option.placeholder).allow_hyphen_values(option.name == BINS);
    match (option.shape)() {
        Shape::Flag => flag.action(ArgAction::Set).num_args(0).default_missing_value("true"),
        Shape::Text | Shape::Number => with_value(flag),
        Shape::Choice(names) => with_value(flag).value_parser(PossibleValuesParser::new(names)),
        Shape::List(names) if !names.is_empty() => with_value(flag)
            .action(ArgAction::Append)
            .value_delimiter(',')
            .value_parser(PossibleValuesParser::new(names)),
        Shape::List(_) | Shape::Map => with_value(flag).action(ArgAction::Append),
    }
}

impl Args for Options {
    fn augment_args(command: Command) -> Command {
        command.args(OPTIONS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Options::augment_args(command)
    }
}

fn pairs<'m>(option: &Declaration, given: &[&'m str]) -> Result<Vec<(&'m str, &'m str)>, String> {
    let is_name = |name: &str| name.chars().all(|character| character.is_alphanumeric() || "_-".contains(character));
    let pair = |text: &&'m str| match text.trim_start_matches('$').split_once('=') {
        Some((name, value)) if !name.is_empty() && (option.name != LIST || is_name(name) && !value.is_empty()) => {
            Ok((name, value))
        }
        _ if option.name == LIST => {
            Err(format!("--list takes a name and a file, as in verbs=verbs.txt, and not `{text}`"))
        }
        _ => Err(format!("--{} takes {}, and not `{text}`", option.name, option.placeholder)),
    };
    given.iter().map(pair).collect()
}

impl FromArgMatches for Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Options, clap::Error> {
        let mut options = Options { request: Request::new(""), lists: Vec::new() };
        options.update_from_arg_matches(matches).map(|()| options)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let invalid = |message: String| clap::Error::raw(ErrorKind::InvalidValue, message);
        for option in OPTIONS {
            let given: Vec<&str> =
                matches.get_many::<String>(option.name).into_iter().flatten().map(String::as_str).collect();
            let value = match ((option.shape)(), &given[..]) {
                (_, []) => continue,
                (Shape::Map, _) if option.name == LIST => {
                    let lists = pairs(option, &given).map_err(invalid)?.into_iter();
                    self.lists = lists.map(|(name, file)| (name.into(), file.into())).collect();
                    continue;
                }
                (Shape::Map, _) => json!(pairs(option, &given).map_err(invalid)?),
                (Shape::List(_), _) => json!(given),
                (_, [.., last]) => json!(last),
            };
            let set = (option.set)(&mut self.request, &value);
            set.map_err(|error| invalid(error.to_string().replacen('`', "`--", 1)))?;
        }
        Ok(())
    }
}

impl Options {
    /// Reads the files of the lists.
    pub fn request(&self, query: &str) -> Result<Request, Failure> {
        let (mut request, mut lists) = (self.request.clone(), serde_json::Map::new());
        for (name, file) in &self.lists {
            let (text, remark) = read_word_list(file.as_ref())?;
            remark.inspect(|remark| note(remark));
            if lists.insert(name.clone(), text.into()).is_some() {
                return Err(Failure::new(format!("two lists have the name `{name}`")));
            }
        }
        (Declaration::named(LIST)?.set)(&mut request, &lists.into())?;
        request.query = query.into();
        Ok(request)
    }
}
