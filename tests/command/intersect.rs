//! `bezout intersect`.

use serde_json::json;

use crate::folder::Folder;

const FILES: [(&str, &str); 5] = [
    ("sphere.txt", "\u{feff}x^2 + y^2 + z^2 = 4\r\n"),
    ("cylinder.txt", "(x - 1)^2 + y^2 = 1"),
    ("<line>.txt", "x = 2t - 1\ny = 1/4"),
    ("parabola.txt", "y = x^2"),
    ("saddle.bpt", "1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1\n"),
];

#[test]
fn json_has_points_parameters_and_topology() {
    let folder = Folder::with(&FILES);
    let exact = |value: &str| json!({"lower": value, "upper": value});
    let found = folder.json(&["intersect", "<line>.txt", "parabola.txt"]);
    assert_eq!(
        found["points"][1],
        json!({"x": exact("1/2"), "y": exact("1/4"), "occurrences": [{"pieces": [0, 0], "parameters": [[exact("3/4")], []]}]})
    );
    let found =
        folder.json(&["intersect", "sphere.txt", "cylinder.txt", "--box", "-3:3,-3:3,-3:3"]);
    assert_eq!(
        (&found["singular"][0]["x"], &found["curves"][1]["singular_ends"]),
        (&exact("2"), &json!([0, 0]))
    );
    let curve =
        &folder.json(&["intersect", "saddle.bpt", "-e", "z = 1/4", "--hermite"])["curves"][0];
    let length = |value: &serde_json::Value| value.as_array().unwrap().len();
    assert_eq!(
        length(&curve["points"]),
        length(&curve["spans"][0]["parameters"][0]["tangents"]) + 1
    );
}

#[test]
fn pictures_and_polylines() {
    let folder = Folder::with(&FILES);
    assert_eq!(folder.run(&["intersect", "<line>.txt", "parabola.txt", "-o", "a.svg"]).status, 0);
    let svg = folder.read("a.svg");
    assert!(svg.matches("<circle").count() == 2 && !svg.contains("<line>"));
    folder.run(&[
        "intersect",
        "sphere.txt",
        "cylinder.txt",
        "--box",
        "-3:3,-3:3,-3:3",
        "-o",
        "a.obj",
    ]);
    let text = folder.read("a.obj");
    assert!(text.starts_with("v 2.0 0.0 0.0\n"));
    assert_eq!(
        text.lines().filter(|line| line.starts_with("l 1 ") && line.ends_with(" 1")).count(),
        2
    );
    assert_eq!(
        folder
            .run(&["plot", "-e", "y^2 = x^3", "--box", "-1:1,-1:1"])
            .out
            .matches("<circle")
            .count(),
        1
    );
}

#[test]
fn bad_input_is_named_and_writes_nothing() {
    let folder = Folder::with(&FILES);
    for (arguments, cause) in [
        (&["sphere.txt", "cylinder.txt"][..], "need a box"),
        (&["sphere.txt", "<line>.txt"], "different dimensions"),
        (&["sphere.txt", "-e", "0"], "zero"),
        (&["sphere.txt"], "two shapes"),
        (&["saddle.bpt", "sphere.txt", "-o", "a.svg"], ".obj"),
        (&["saddle.bpt", "sphere.txt", "-o", "sphere.txt"], "this is the input"),
    ] {
        let outcome = folder.run(&[&["intersect"], arguments].concat());
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{}", outcome.err);
    }
    assert_eq!(folder.files(), FILES.len());
}

#[test]
fn what_is_not_settled_is_boxed_with_status_3() {
    // A cusp, on surfaces whose degrees are past what algebra is given.
    let surfaces = ["z - y^2 + x^3 + x^11 + z^11", "z + y^10 + z^10 - x^10"];
    let outcome = Folder::with(&[]).run(&[
        "intersect",
        "-e",
        surfaces[0],
        "-e",
        surfaces[1],
        "--box",
        "-1/2:1/3,-1/2:1/3,-1/2:1/3",
        "--json",
    ]);
    let found: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
    let holds_origin = |region: &serde_json::Value| {
        (0..3).all(|k| {
            region["box"][k][0].as_f64() <= Some(0.0) && Some(0.0) <= region["box"][k][1].as_f64()
        })
    };
    assert!(
        outcome.status == 3 && found["unresolved"].as_array().unwrap().iter().any(holds_origin)
    );
    assert_eq!(found["curves"].as_array().unwrap().len(), 2);
}
