//! Flags that change what a command does, and that no other test gives.

use serde_json::{Value, json};

use crate::folder::Folder;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_basis_has_one_fingerprint_whatever_its_generators() {
    let folder = Folder::with(&[("cube.scad", "cube(1);"), ("cube.csg", "cube([1, 1, 1]);")]);
    let of =
        |line: &str| folder.json(&words(&format!("fingerprint {line}")))["fingerprints"].clone();
    assert_eq!(of("-e x-y,y^2-1 --basis"), of("-e x^2-1;2*y-2*x --basis"));
    assert_ne!(of("-e x-y,y^2-1 --basis"), of("-e x+y,y^2-1 --basis"));
    assert_eq!(of("cube.scad"), of("cube.csg"));
}

#[test]
fn a_line_goes_back_too() {
    let folder = Folder::with(&[("cube.csg", "cube(1);")]);
    let spans = |flag: &str| {
        let line = format!("ray cube.csg --from 2,1/2,1/2 --direction 1,0,0{flag}");
        folder.json(&words(&line))["spans"].clone()
    };
    assert_eq!(spans(""), json!([]));
    assert_eq!(spans(" --line")[0]["enter"], json!({"lower": "-2", "upper": "-2"}));
}

#[test]
fn a_view_is_named_or_given_in_degrees() {
    let folder = Folder::with(&[("bar.csg", "cube([1, 2, 5]);")]);
    let picture = |view: &str| {
        folder.run(&words(&format!("render bar.csg --size 20x20 --view {view} -o out.png")));
        std::fs::read(folder.0.path().join("out.png")).unwrap()
    };
    assert!(picture("front") == picture("0,0") && picture("front") != picture("top"));
}

#[test]
fn a_title_stays_text() {
    let folder = Folder::with(&[]);
    folder.run(&words("plot -e x^2+y^2-1 --box -2:2,-2:2 --depth 3 --title <b>& -o out.svg"));
    assert!(folder.read("out.svg").contains("&#60;b&#62;&#38;"));
}

#[test]
fn an_approximation_passes_through_a_point() {
    let line = "implicitize -e x=t,y=t^3 --approximate 1 --through 1/2,1/8";
    let found = Folder::with(&[]).json(&words(line));
    let text = found["shapes"][0]["polynomials"][0]["text"].as_str().unwrap();
    let equation: bezout::poly::Polynomial = text.parse().unwrap();
    let point = [2, 8].map(|below| bezout::number::ratio(1, below));
    assert_eq!(equation.evaluate(&point).unwrap(), 0);
}

#[test]
fn a_notation_is_chosen() {
    let out = |line: &str| Folder::with(&[]).run(&words(line)).out;
    assert!(out("implicitize -e x=t,y=t^2 --format latex").contains("x^{2}"));
    assert!(out("parametrize -e x*y-1 --format latex").contains("\\frac"));
}

#[test]
fn lists_of_faults_and_pieces_are_cut_short() {
    let folder = Folder::with(&[
        ("open.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"),
        ("cube.csg", "cube(1);"),
        ("more.csg", "translate([-1, 0, 0]) cube([4, 1, 1]);"),
    ]);
    let count = |found: &Value| found.as_array().unwrap().len();
    assert_eq!(count(&folder.json(&words("inspect open.off --faults 1"))["faults"]), 1);
    let found = folder.json(&words("compare cube.csg more.csg --pieces 1"));
    assert_eq!((&found["piece_count"], count(&found["pieces"])), (&json!(2), 1));
    assert_eq!(found["pieces"][0]["volume"], 2.0);
}

#[test]
fn a_flawed_mesh_of_the_right_shape_may_be_allowed() {
    let folder = Folder::with(&[]);
    folder.run(&words("suite generate s --count 1 --precision f32 --format obj"));
    assert!(folder.read("s/suite.json").contains(r#""precision": "f32""#));
    folder.run(&words("boolean union s/flush-000/answer.bzs -o flush-000.obj"));
    let with_a_flat_face = folder.read("flush-000.obj") + "f 1 1 2\n";
    std::fs::write(folder.0.path().join("flush-000.obj"), with_a_flat_face).unwrap();
    let line = "suite check s --outputs . --only flush";
    assert_eq!(folder.json(&words(line))["cases"][0]["outcome"], "flawed");
    let status = |flag: &str| folder.run(&words(&format!("{line}{flag}"))).status;
    assert_eq!(["", " --allow-flawed"].map(status), [1, 0]);
}
