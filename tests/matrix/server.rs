//! The audit of a real server that drops its privileges, from an installed package.

use std::fs;
use std::net::TcpListener;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use libtest_mimic::Trial;
use serde_json::Value;

use crate::common::{PublicPrefix, command, run, trial};

pub fn trials() -> Vec<Trial> {
    let is_root = run(&mut command!("id -u")) == "0\n";
    vec![trial("builds::server_audit_as_root", postgresql).with_ignored_flag(!is_root)]
}

fn postgresql() {
    let prefix = PublicPrefix::new("server");
    let (launcher, data, report) =
        (prefix.launcher(), prefix.0.join("data"), prefix.0.join("report"));
    let versions =
        fs::read_dir("/usr/lib/postgresql").unwrap().map(|it| it.unwrap().path().join("bin"));
    let bin = versions.filter(|it| it.join("postgres").exists()).max().unwrap();
    let as_nobody = ["runuser", "-u", "nobody", "--"];
    run(&mut command!("install -d -o nobody {data}"));
    run(command!("env {as_nobody...} {bin}/initdb --no-sync --no-locale -A trust -U test {data}")
        .current_dir("/"));

    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port().to_string();
    let audit = command!(
        "{launcher} --audit --check --json --report {report} {as_nobody...}
         {bin}/postgres -D {data} -h 127.0.0.1 -p {port} -k {data}"
    );
    let mut server = { audit }.current_dir("/").stderr(Stdio::null()).spawn().unwrap();
    let ask = |query: &str| -> Command {
        command!("{bin}/psql -XAt -h 127.0.0.1 -p {port} -U test postgres -c {query}")
    };
    let deadline = Instant::now() + Duration::from_secs(60);
    while !ask("select 1").output().unwrap().status.success() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(100));
    }
    // For each row, the server has the C library print two doubles.
    let query = "select max(to_char(n / 8::float8, '99999.999')) from generate_series(1, 600000) n";
    let answer = ask(query).output().unwrap();
    run(command!("env {as_nobody...} {bin}/pg_ctl stop -D {data}").current_dir("/"));
    let status = server.wait().unwrap();

    let report: Value = serde_json::from_slice(&fs::read(report).unwrap()).unwrap();
    assert_eq!(answer.stdout, b" 75000.000\n");
    assert!(status.success() && report["answer"] == "no difference", "{report:#}");
    assert_eq!(report["programs"]["seen"][0]["path"], bin.join("postgres").to_str().unwrap());
    // It prints a few more for itself.
    let formats = report["estimate"]["formats"].as_array().unwrap();
    assert!(
        formats
            .iter()
            .any(|it| it["format"] == "%.*f" && it["calls"].as_i64().unwrap() / 100 == 12_000),
        "{report:#}"
    );
}
