//! The report for programs.

use std::os::unix::process::ExitStatusExt;

use serde_json::{Map, Value, json};

use super::estimate::Estimate;
use super::findings::{Details, Finding, Findings, Output};
use super::programs::Programs;
use super::report::{Answer, Report};
use crate::words::Excerpt;

pub fn of(report: &Report<'_>) -> String {
    let words = report.command.words.iter().map(|it| it.to_string_lossy());
    let functions = report.functions.iter().map(|(name, calls)| (name.clone(), json!(calls)));
    let value = json!({
        "answer": match report.answer() {
            Answer::NoDifference => "no difference",
            Answer::Differences => "differences",
            Answer::Incomplete => "incomplete",
        },
        "reasons": report.gaps(),
        "command": Vec::from_iter(words),
        "status": report.run.status.code(),
        "signal": report.run.status.signal(),
        "calls": report.calls(),
        "functions": Map::from_iter(functions),
        "programs": programs(&report.programs),
        "differences": findings(&report.differences),
        "not_compared": findings(&report.doubts),
        "estimate": report.estimate.as_ref().map(estimate),
    });
    in_ascii(&format!("{value:#}\n"))
}

/// JSON lets a string hold characters that a terminal would obey. They can stand only in strings.
fn in_ascii(json: &str) -> String {
    let spell = |unit: u16| match unit {
        ..0x7f => char::from(unit as u8).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(spell).collect()
}

/// Adds `text` to `object`. A JSON string holds only Unicode, so other bytes are also given in hex.
fn with_text(mut object: Value, name: &str, text: &Excerpt) -> Value {
    object[name] = String::from_utf8_lossy(&text.bytes).into();
    if str::from_utf8(&text.bytes).is_err() {
        let hex: String = text.bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        object[format!("{name}_hex")] = hex.into();
    }
    if text.is_cut {
        object[format!("{name}_is_cut")] = true.into();
    }
    object
}

fn programs(programs: &Programs) -> Value {
    let Programs { seen, missed, out_of_reach, own_printf, .. } = programs;
    let seen = seen.iter().map(|it| (&it.path, json!({ "runs": it.starts, "calls": it.calls })));
    let own_printf = own_printf.iter().map(|it| {
        (&it.file, json!({ "functions": it.functions, "preload_would_replace": it.is_displaced }))
    });
    json!({
        "seen": with_paths(seen),
        "missed": with_paths(missed.iter().map(|path| (path, json!({})))),
        "out_of_reach": with_paths(out_of_reach.iter().map(|(path, why)| (path, json!({ "reason": why })))),
        "own_printf": with_paths(own_printf),
    })
}

fn with_paths<'p>(objects: impl Iterator<Item = (&'p Excerpt, Value)>) -> Value {
    objects.map(|(path, object)| with_text(object, "path", path)).collect()
}

fn findings(findings: &Findings) -> Value {
    json!({ "calls": findings.calls, "formats": Value::from_iter(findings.listed.iter().map(finding)) })
}

fn finding(finding: &Finding) -> Value {
    let mut object = json!({ "function": finding.function.to_string(), "calls": finding.calls });
    match &finding.details {
        Details::Reason(reason) => object["reason"] = json!(reason),
        Details::Outputs(outputs) => {
            [object["glibc"], object["oxprintf"]] = outputs.each_ref().map(output)
        }
    }
    with_text(object, "format", &finding.format)
}

fn output(output: &Output) -> Value {
    let object =
        json!({ "skipped": output.skipped, "result": output.result, "errno": output.error });
    with_text(object, "text", &output.text)
}

fn estimate(estimate: &Estimate) -> Value {
    let formats = estimate.costliest.iter().map(|(format, cost)| {
        let object = json!({ "calls": cost.calls, "glibc_seconds": cost.theirs, "oxprintf_seconds": cost.ours });
        with_text(object, "format", format)
    });
    json!({
        "speed": estimate.speed(),
        "run_seconds": estimate.run,
        "glibc_seconds": estimate.printf.theirs,
        "oxprintf_seconds": estimate.printf.ours,
        "calls_bound_by_stream": estimate.bound_by_stream,
        "formats": Value::from_iter(formats),
    })
}
