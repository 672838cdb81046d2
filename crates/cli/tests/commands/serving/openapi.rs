//! The description of the API against the API.

use std::collections::BTreeSet;

use serde_json::Value;

use super::client::form;
use super::{serve, serve_sample};
use crate::support::{Desk, sample};

fn resolved<'a>(document: &'a Value, part: &'a Value) -> &'a Value {
    part["$ref"].as_str().map_or(part, |pointer| document.pointer(&pointer[1..]).unwrap())
}

/// Also fails on a field that is not described.
fn assert_fits(document: &Value, schema: &Value, value: &Value) {
    let schema = resolved(document, schema);
    let kinds: &[&str] = match value {
        Value::Null => &["null"],
        Value::Bool(_) => &["boolean"],
        Value::Number(number) if number.is_f64() => &["number"],
        Value::Number(_) => &["integer", "number"],
        Value::String(_) => &["string"],
        Value::Array(_) => &["array"],
        Value::Object(_) => &["object"],
    };
    assert!(schema == true || kinds.iter().any(|kind| schema["type"].to_string().contains(kind)), "{value}: {schema}");
    value.as_array().into_iter().flatten().for_each(|item| assert_fits(document, &schema["items"], item));
    if let Some(fields) = value.as_object() {
        let mut required = schema["required"].as_array().into_iter().flatten();
        assert!(required.all(|name| fields.contains_key(name.as_str().unwrap())), "{value}: {schema}");
        for (name, field) in fields {
            assert_fits(document, schema["properties"].get(name).unwrap_or(&schema["additionalProperties"]), field);
        }
    }
}

#[test]
fn every_route_takes_the_described_parameters_and_gives_the_described_fields() {
    let desk = Desk::new();
    desk.index(&["build", &sample()]).ok();
    desk.query(&["ja", "--collect", "mine", "--code", "a=b", "--collections", "own"]).ok();
    let table = desk.query(&["nein", "--format", "csv"]).ok();
    let server = serve(&desk, &["--collections", "own"]);
    let document = &server.get("/api/openapi.json", &[]).ok();
    assert_eq!(document["info"]["version"], env!("CARGO_PKG_VERSION"));
    for (path, methods) in document["paths"].as_object().unwrap() {
        let operation = methods.get("get").unwrap_or(&methods["post"]);
        let ask = |given: &[(&str, &str)]| match (methods.get("get"), operation.get("requestBody")) {
            (Some(_), _) => server.get(path, given),
            (None, Some(_)) => server.ask(&format!("{path}?{}", form(given)), &[], &table),
            (None, None) => server.ask(path, &[], &form(given)),
        };
        let described: Vec<_> =
            operation["parameters"].as_array().unwrap().iter().map(|one| resolved(document, one)).collect();
        let names: BTreeSet<_> = described.iter().map(|one| one["name"].as_str().unwrap()).collect();
        let example = |one: &&Value| one["example"].as_str().or(one["example"][0].as_str()).map(String::from);
        let examples: Vec<_> =
            described.iter().filter_map(|one| Some((one["name"].as_str()?, example(one)?))).collect();
        let mut given: Vec<_> = examples.iter().map(|(name, value)| (*name, value.as_str())).collect();
        given.retain(|(name, _)| *name != "sort" && (*name != "freq" || path == "/api/table"));
        given.extend(names.contains("tokens").then_some(("tokens", "true")));
        let answer = ask(&given).ok();
        if let Some(schema) =
            resolved(document, &operation["responses"]["200"]).pointer("/content/application~1json/schema")
        {
            assert_fits(document, schema, &answer);
        }
        // The refusal of an unknown parameter lists those that the route has looked for.
        given.push(("unknown", "1"));
        let refusal = ask(&given).json()["error"].take();
        assert_fits(document, &document["components"]["schemas"]["Error"], &refusal);
        let (_, taken) = refusal["message"].as_str().unwrap().split_once("There are: ").unwrap();
        assert_eq!(taken.split(", ").filter(|name| *name != "none").collect::<BTreeSet<_>>(), names, "{path}");
    }
}

#[test]
fn an_export_takes_every_option_of_a_request() {
    let (server, _desk) = serve_sample();
    let document = &server.get("/api/openapi.json", &[]).ok();
    let described = document["paths"]["/api/export"]["get"]["parameters"].as_array().unwrap();
    for option in corpus::request::OPTIONS {
        let is_it = |one: &&Value| one["name"].as_str().unwrap().split('.').next() == Some(option.name);
        let parameter = described.iter().map(|one| resolved(document, one)).find(is_it).expect(option.name);
        assert!(parameter["description"].is_string() && parameter["schema"]["type"].is_string(), "{parameter}");
    }
}
