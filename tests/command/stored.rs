//! A suite of version 1 stays readable, and a seed goes on giving the same problems.

use std::fs;

use crate::folder::Folder;

const SUITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/suite.v1");

#[test]
fn a_suite_of_version_1_is_graded() {
    let modeller =
        [env!("CARGO_BIN_EXE_bezout"), "boolean", "{operation}", "{inputs}", "-o", "{output}"];
    let graded = Folder::with(&[])
        .run(&[&["suite", "check", SUITE, "--json", "--"], &modeller[..]].concat());
    let report: serde_json::Value = serde_json::from_str(&graded.out).unwrap();
    assert_eq!((graded.status, &report["passed"]), (0, &2.into()));
}

#[test]
fn a_seed_gives_the_problems_that_it_gave() {
    let folder = Folder::with(&[]);
    folder.run(&["suite", "generate", "suite", "--count", "1"]);
    for name in ["flush-000/0.obj", "flush-000/answer.bzs", "contact-000/1.obj"] {
        let stored = fs::read_to_string(format!("{SUITE}/{name}")).unwrap();
        assert_eq!(folder.read(&format!("suite/{name}")), stored, "{name}");
    }
}
