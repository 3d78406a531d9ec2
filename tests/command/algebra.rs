//! The command, as a user runs it.

use std::fs;
use std::process::Stdio;

use crate::folder::Folder;
use serde_json::{Value, json};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/shapes.bpt");

#[test]
fn expand_prints_text_json_and_summaries() {
    let folder = Folder::with(&[("system.MS", "y,x\n5\n(x+y)^5,\nx-x\n")]);
    assert_eq!(
        folder.run(&["expand", "-e", "-(y+x)^2", "-e", "x=0.5"]).out,
        "-x^2 - 2*x*y - y^2\nx - 1/2\n"
    );
    assert_eq!(
        folder.run(&["expand", "-e", "x^2+y", "--vars", "y,x", "--order", "lex"]).out,
        "y + x^2\n"
    );
    assert_eq!(
        folder.json(&["expand", "system.MS"]),
        json!({"polynomials": [{"text": "y^5 + x^5", "degree": 5, "terms": 2}, {"text": "0", "degree": -1, "terms": 0}]})
    );
    assert_eq!(
        folder.json(&["expand", "-e", "x", "--summary"]),
        json!({"polynomials": [{"degree": 1, "terms": 1}]})
    );
}

#[test]
fn gcd_and_factor_print_what_reads_back() {
    let folder = Folder::with(&[("in.txt", "6x^2 - 6y^2\n-4(x - y)^2\n10x - 10y\n")]);
    assert_eq!(folder.run(&["gcd", "in.txt"]).out, "2*x - 2*y\n");
    assert_eq!(folder.run(&["gcd", "-e", "2x", "-e", "-3y", "--lcm"]).out, "6*x*y\n");
    assert_eq!(folder.run(&["factor", "-e", "x^2 + 1", "--modulus", "5"]).out, "(x + 2)*(x + 3)\n");
    assert_eq!(
        folder.run(&["factor", "-e", "x^2(x^2 - 1)", "--square-free"]).out,
        "(x^2 - 1)*x^2\n"
    );
    assert_eq!(
        folder.json(&["factor", "-e", "-(x + 1)^2/3", "-o", "out.txt"]),
        json!({"unit": "-1/3", "factors": [{"text": "x + 1", "degree": 1, "terms": 2, "multiplicity": 2}]})
    );
    assert_eq!(folder.run(&["expand", "out.txt"]).out, "-1/3*x^2 - 2/3*x - 1/3\n");
    let several = folder.run(&["factor", "in.txt"]);
    assert!(several.status == 2 && several.err.contains("in.txt: there are 3 polynomials"));
}

#[test]
fn resultant_reports_its_matrix_its_factors_and_what_is_proved() {
    let folder = Folder::with(&[
        ("curve.txt", "t^2 - x, t^3 - y"),
        ("cone.txt", "s*t - x, s*t^2 - y, s - z"),
    ]);
    let run = |more: &[&str]| {
        folder.run(&[&["resultant", "curve.txt", "--eliminate", "t"], more].concat())
    };
    assert_eq!(run(&[]).out, "-x^3 + y^2\n");
    for method in ["sylvester", "bezout", "macaulay"] {
        assert_eq!(run(&["--method", method, "--matrix"]).out.lines().last(), Some("-x^3 + y^2"));
    }
    let answer =
        folder.json(&["resultant", "cone.txt", "--eliminate", "s,t", "--matrix", "--factor"]);
    assert_eq!((&answer["precondition"], answer["matrix"].is_array()), (&json!(true), true));
    assert!(
        answer["factors"].as_array().unwrap().iter().any(|factor| factor["text"] == "x^2 - y*z")
    );

    let wrong = folder.run(&["resultant", "cone.txt", "--eliminate", "s,t", "--method", "bezout"]);
    assert!(wrong.status == 2 && wrong.err.contains("`dixon`"));
    let cubic =
        ["resultant", "-e", "x^3 + p*x + q", "--eliminate", "x", "--method", "discriminant"];
    assert_eq!(folder.run(&cubic).out, "-4*p^3 - 27*q^2\n");
}

#[test]
fn groebner_says_whether_its_basis_is_proved() {
    let folder = Folder::with(&[("in.ms", "x,y\n0\nx^2+y^2-5,\nx*y-2\n")]);
    assert_eq!(
        folder.run(&["groebner", "in.ms", "--eliminate", "x"]).out,
        "# a proved basis\ny^4 - 5*y^2 + 4\n"
    );
    let proved = |more: &[&str]| {
        folder.json(&[&["groebner", "in.ms", "--algorithm", "f4"], more].concat())["proved"] == true
    };
    assert!(!proved(&[]) && proved(&["--certify"]) && proved(&["--modulus", "7"]));
    assert_eq!(folder.json(&["groebner", "-e", "0"]), json!({"proved": true, "polynomials": []}));
    let refused = folder.run(&["groebner", "-e", "x/14 - 1", "--modulus", "7"]);
    assert!(refused.status == 2 && refused.err.contains("1/14"));
}

#[test]
fn a_long_list_is_one_json_object() {
    let text: String = (0..600).map(|k| format!("x^{k}\n")).collect();
    let answer = Folder::with(&[("in.txt", &text)]).json(&["expand", "in.txt"]);
    assert!(
        answer["polynomials"]
            .as_array()
            .unwrap()
            .iter()
            .map(|entry| entry["degree"].as_i64().unwrap())
            .eq(0..600)
    );
}

#[test]
fn the_sample_gives_the_same_bytes_on_any_threads_and_kernel() {
    let folder = Folder::with(&[]);
    let expected = folder.run(&["implicitize", SAMPLE, "--threads", "1"]).out;
    assert_eq!(expected.lines().count(), 8);
    for (threads, kernel) in [("2", "avx512"), ("8", "avx2"), ("3", "scalar")] {
        let output = folder
            .command(&["implicitize", SAMPLE, "--threads", threads])
            .env("BEZOUT_KERNEL", kernel)
            .output()
            .unwrap();
        assert!(output.stdout == expected.as_bytes() && output.stderr.is_empty());
    }
}

#[test]
fn text_output_reads_back() {
    let folder = Folder::with(&[]);
    let report = folder.json(&["implicitize", SAMPLE, "--patch", "2", "-o", "equation.txt"]);
    assert_eq!(report["shapes"][0]["index"], 2);
    assert_eq!(
        folder.json(&["expand", "equation.txt"])["polynomials"],
        report["shapes"][0]["polynomials"]
    );
    assert_eq!(folder.run(&["implicitize", SAMPLE, "--patch", "2", "-o", "equation.JSON"]).out, "");
    assert_eq!(serde_json::from_str::<Value>(&folder.read("equation.JSON")).unwrap(), report);
}

#[test]
fn patches_are_told_from_formulas_on_standard_input() {
    let folder = Folder::with(&[
        ("patch", "1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1\n"),
        ("map", "x = s\ny = t\nz = s t\n"),
    ]);
    for name in ["patch", "map"] {
        let input = fs::File::open(folder.0.path().join(name)).unwrap();
        let output =
            folder.command(&["implicitize", "-", "--vars", "z,y,x"]).stdin(input).output().unwrap();
        assert!(output.stdout.ends_with(b"\ny*x - z = 0\n"));
    }
}

#[test]
fn a_patch_that_is_a_curve_is_reported() {
    let folder = Folder::with(&[("flat.bpt", "1\n1 1\n0 0 0\n0 0 0\n1 2 3\n1 2 3\n")]);
    assert_eq!(
        folder.run(&["implicitize", "flat.bpt"]).err,
        "bezout: warning: flat.bpt: patch 0 is really a curve\n"
    );
    let shape = &folder.json(&["implicitize", "flat.bpt"])["shapes"][0];
    assert_eq!((&shape["kind"], &shape["dimension"]), (&json!("curve"), &json!(1)));
}

#[test]
fn a_failure_has_its_status_and_harms_no_file() {
    let folder = Folder::with(&[
        ("short.bpt", "1\n1 1\n0 0 0\n0 1"),
        ("old.txt", "keep me"),
        ("map.txt", "x = t\ny = cos(t)"),
    ]);
    for (arguments, status, message) in [
        (&["implicitize", "short.bpt"][..], 2, "short.bpt:4:4: the file is cut short"),
        (&["implicitize", "map.txt"], 2, "map.txt:2:5: `cos`"),
        (&["implicitize", "absent.bpt"], 2, "absent.bpt: "),
        (&["implicitize", SAMPLE, "--patch", "4"], 2, "no patch 4"),
        (&["implicitize", SAMPLE, "--timeout", "0"], 3, "time limit"),
        (&["implicitize", SAMPLE, "--threads", "0"], 2, "--threads"),
        (&["expand", "-e", "x", "-e", "(y"], 2, "-e #2:1:1: "),
        (&["expand", "-e", "x + y", "--vars", "x"], 2, "`y` is not among"),
        (&["expand", "-e", "(x+y+z)^1000000"], 3, "limit"),
        (&["expand", "-e", "# nothing"], 2, "no polynomial"),
    ] {
        let outcome = folder.run(&[arguments, &["-o", "old.txt"]].concat());
        assert!(
            outcome.status == status && outcome.err.contains(message) && outcome.out.is_empty(),
            "{}",
            outcome.err
        );
        assert_eq!((folder.read("old.txt"), folder.files()), ("keep me".to_owned(), 3));
    }
    assert_eq!(folder.run(&["implicitize", SAMPLE, "-o", "short.bpt"]).status, 2);
    assert!(
        folder.run(&["expand", "old.txt", "-o", "./old.txt"]).err.contains("this is the input")
    );
    assert!(
        folder.run(&["expand", "-e", "x", "-o", "absent/out.txt"]).err.contains("cannot write")
    );
}

#[test]
fn the_timeout_ends_a_wait_for_input() {
    let folder = Folder::with(&[]);
    let mut child = folder
        .command(&["expand", "-", "--timeout", "0.01"])
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let _kept_open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with(&[]);
    let mut child = folder
        .command(&["expand", "-e", "(x+y+z)^90"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_link_and_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.txt", "old")]);
    let real = folder.0.path().join("real.txt");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, folder.0.path().join("link.txt")).unwrap();
    assert_eq!(folder.run(&["expand", "-e", "x", "-o", "link.txt"]).status, 0);
    assert_eq!(
        (folder.read("real.txt"), real.metadata().unwrap().permissions().mode() & 0o777),
        ("x\n".to_owned(), 0o640)
    );
}
