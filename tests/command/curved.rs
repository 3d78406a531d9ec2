//! The commands on curved solids, as a user runs them.

use std::fs;

use serde_json::json;

use crate::folder::Folder;

fn folder() -> Folder {
    Folder::with(&[
        ("ball.csg", "color(\"red\") sphere(3);"),
        ("floor.csg", "implicit(\"z\");"),
        ("hull.csg", "\n hull() { sphere(1); cube(1); }"),
        ("w.csg", "implicit(\"x^2 + w - 1\");"),
        ("saddle.bpt", "1\n1 1\n0 0 0\n0 2 0\n2 0 0\n2 2 4\n"),
        ("cut.csg", "difference() { import(\"saddle.bpt\"); cube(1); }"),
        ("open.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n"),
    ])
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn each_query_is_reported() {
    let folder = folder();
    let json = |line| folder.json(&words(line));
    assert_eq!(
        json("classify ball.csg --smooth --point -1,2,2 --point 0,0,0"),
        json!({"classes": ["on", "in"]})
    );
    assert_eq!(json("classify ball.csg --point -1,2,2"), json!({"classes": ["out"]}));
    assert_eq!(json("classify saddle.bpt --point 1/2,2,1"), json!({"classes": ["on"]}));
    assert_eq!(
        json("ray floor.csg --from 0,0,1 --direction 1,0,-3"),
        json!({"spans": [{"class": "in", "enter": {"lower": "1/3", "upper": "1/3"}, "exit": null}], "crossings": []})
    );
    assert_eq!(
        json("volume floor.csg --box 0:1,0:1,1:2"),
        json!({"lower": "0", "upper": "0", "centroid": null})
    );
    let text = folder.run(&words("volume ball.csg --smooth --tolerance 1e-5")).out;
    assert!(text.starts_with("volume      113.09") && text.contains(" to 113.09"), "{text}");
}

#[test]
fn a_curved_mesh_says_that_it_is_approximate() {
    let folder = folder();
    let report = folder.json(&words("csg ball.csg --smooth --tolerance 0.25 -o ball.stl"));
    assert_eq!(report["approximate"], json!({"tolerance": 0.25}));
    assert_eq!(folder.run(&words("csg ball.stl --strict")).status, 0);
    let flat = folder.json(&words("csg floor.csg --box 0:1,0:1,-1/3:1 --exact"));
    assert_eq!((&flat["exact_volume"], flat.get("approximate")), (&json!("1/3"), None));
}

#[test]
fn refusals_name_the_cause() {
    let folder = folder();
    for (line, status, cause) in [
        ("volume floor.csg", 2, "--box"),
        ("csg floor.csg", 2, "unbounded"),
        ("csg ball.csg --smooth --exact", 2, "bezout volume"),
        ("csg cut.csg", 2, "sheet"),
        ("volume hull.csg --smooth", 2, "hull.csg:2:2: `hull` cannot be smooth"),
        ("classify w.csg --point 0,0,0", 2, "`w` is not x, y or z"),
        ("classify ball.csg --point 0,0", 2, "3 numbers"),
        ("ray ball.csg --from 0,0,0 --direction 0,0,0", 2, "direction is zero"),
        ("volume ball.csg --tolerance 0", 2, "positive"),
        ("volume ball.csg --box 0:1", 2, "dimension"),
        ("boolean union floor.csg", 2, "curved or unbounded"),
        ("render ball.csg", 2, "-o FILE.png"),
        ("render ball.csg -o a.png --size 99999x9", 3, "limit"),
    ] {
        let outcome = folder.run(&words(line));
        assert!(outcome.status == status && outcome.err.contains(cause), "{line}: {}", outcome.err);
    }
}

#[test]
fn a_picture_is_framed_shaded_and_the_same_on_any_threads() {
    let folder = folder();
    for input in ["ball.csg --smooth", "ball.csg", "cut.csg", "open.obj"] {
        let [one, four] = [1, 4].map(|threads| {
            let line = format!("render {input} -o a.png --size 60x40 --threads {threads}");
            assert_eq!(folder.json(&words(&line)), json!({"width": 60, "height": 40}));
            fs::read(folder.0.path().join("a.png")).unwrap()
        });
        assert_eq!(one, four);
        let mut pixels = vec![0; 60 * 40 * 3];
        png::Decoder::new(std::io::Cursor::new(one))
            .read_info()
            .unwrap()
            .next_frame(&mut pixels)
            .unwrap();
        let is_inked = |row: &[u8]| row.iter().any(|&channel| channel < 255);
        let rows: Vec<bool> = pixels.chunks(180).map(is_inked).collect();
        assert!(!rows[0] && rows[4] && rows[35] && !rows[39], "{input}");
        if input.starts_with("ball") {
            assert!(pixels[20 * 180 + 90] > 150 && pixels[20 * 180 + 91] < 80);
        }
    }
}
