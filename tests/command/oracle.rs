//! `inspect`, `compare`, `fingerprint` and `suite`.

use serde_json::json;

use crate::folder::Folder;

const BEZOUT: &str = env!("CARGO_BIN_EXE_bezout");
const FILES: [(&str, &str); 4] = [
    ("cube.csg", "cube(2);"),
    ("tall.csg", "cube([2, 2, 2.5]);"),
    ("flipped.off", "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 3 1\n3 0 3 2\n3 1 2 3\n"),
    ("cut.off", "OFF\n4 4 0\n0 0 0\n"),
];

#[test]
fn verdicts_are_1_and_unreadable_files_2() {
    let folder = Folder::with(&FILES);
    for (line, status) in [
        ("inspect cube.csg", 0),
        ("inspect flipped.off -o faults.obj", 1),
        ("inspect cut.off", 2),
        ("inspect absent.stl", 2),
        ("compare cube.csg cube.csg", 0),
        ("compare cube.csg tall.csg -o extra.bzs", 1),
        ("compare cube.csg tall.csg --tolerance 1/4", 0),
        ("compare cube.csg tall.csg --tolerance 0.2499999999999999999999", 1),
        ("compare cube.csg tall.csg --distance 0.5001", 0),
        ("compare cube.csg tall.csg --distance 0.4999 --tolerance 1", 1),
        ("compare cube.csg cut.off", 2),
    ] {
        assert_eq!(folder.run(&Vec::from_iter(line.split(' '))).status, status, "{line}");
    }
    assert_eq!(folder.json(&["inspect", "flipped.off"])["faults"][0]["faces"], json!([1]));
    assert_eq!(folder.read("faults.obj").matches("f ").count(), 1);
    let extra = folder.json(&["inspect", "extra.bzs", "--exact"]);
    assert_eq!(
        (&extra["exact_volume"], &extra["fingerprint"]),
        (&json!("2"), &folder.json(&["fingerprint", "extra.bzs"])["fingerprints"][0])
    );
}

fn with_suite() -> Folder {
    let folder = Folder::with(&FILES);
    assert_eq!(folder.run(&["suite", "generate", "s", "--count", "2"]).status, 0);
    folder
}

#[test]
fn generating_again_replaces_nothing() {
    let folder = with_suite();
    let manifest = folder.read("s/suite.json");
    assert_eq!(folder.run(&["suite", "generate", "s", "--count", "2"]).status, 0);
    let refused = folder.run(&["suite", "generate", "s", "--count", "3", "--seed", "2"]);
    assert!(
        refused.status == 2
            && refused.err.contains("in the way")
            && folder.read("s/suite.json") == manifest
    );
    assert!(!folder.0.path().join("s/far-002").exists());
    for extra in [["--junit", "s/suite.json"], ["--only", "far,flsuh"]] {
        assert_eq!(
            folder.run(&[&["suite", "check", "s", "--outputs", "."], &extra[..]].concat()).status,
            2
        );
    }
}

#[test]
fn crashes_and_missing_outputs_are_results_and_their_text_stays_text() {
    let folder = with_suite();
    let check = |command: &[&str]| {
        folder.run(
            &[
                &[
                    "suite", "check", "s", "--only", "flush", "--json", "--html", "r.html",
                    "--junit", "r.xml", "--",
                ],
                command,
            ]
            .concat(),
        )
    };
    let outcome = |command: &[&str]| {
        serde_json::from_str::<serde_json::Value>(&check(command).out).unwrap()["cases"][0]["outcome"].clone()
    };
    assert_eq!(check(&[BEZOUT, "boolean", "{operation}", "{inputs}", "-o", "{output}"]).status, 0);
    assert_eq!(outcome(&[BEZOUT, "boolean", "xor", "{inputs}", "-o", "{output}"]), "wrong");
    assert_eq!(outcome(&[BEZOUT, "boolean", "{operation}", "{inputs}"]), "missing");
    assert_eq!(outcome(&[BEZOUT, "inspect", "<b>&{operation}"]), "crashed");
    assert!(
        [folder.read("r.html"), folder.read("r.xml")]
            .iter()
            .all(|text| text.contains("&#60;b&#62;&#38;union") && !text.contains("<b>"))
    );
    assert_eq!(check(&["./no such program"]).status, 2);
    let hung = folder.run(&[
        "suite",
        "check",
        "s",
        "--only",
        "far-000",
        "--time-limit",
        "0",
        "--",
        BEZOUT,
        "expand",
        "-e",
        "(1+x+y+z+t)^90",
        "-o",
        "{output}.txt",
    ]);
    assert!(hung.status == 1 && hung.out.contains("is hung"), "{}", hung.out);
    assert_eq!(
        folder.json(&["suite", "check", "s", "--outputs", "."])["kinds"]["far"]["missing"],
        2
    );
}

#[test]
fn a_failing_case_shrinks_to_a_suite() {
    let folder = with_suite();
    let command = ["--", BEZOUT, "boolean", "xor", "{inputs}", "-o", "{output}"];
    folder.run(
        &[&["suite", "check", "s", "--only", "chain-000", "--shrink", "small"], &command[..]]
            .concat(),
    );
    assert!(
        folder.0.path().join("small/chain-000/1.obj").exists()
            && !folder.0.path().join("small/chain-000/2.obj").exists()
    );
    assert!(
        folder
            .run(&[&["suite", "check", "small"], &command[..]].concat())
            .out
            .contains("chain-000 is wrong")
    );
}
