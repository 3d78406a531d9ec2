//! The commands on curves and surfaces.

use serde_json::json;

use crate::folder::Folder;

const VASE: &str = include_str!("../../examples/vase.obj");

#[test]
fn spans_are_numbered_and_say_where_they_lie() {
    let folder = Folder::with(&[
        ("vase.obj", VASE),
        ("trimmed.obj", &VASE.replace("end", "trim 0 1 1\nend")),
    ]);
    let shapes = &folder.json(&["implicitize", "vase.obj", "--summary"])["shapes"];
    assert_eq!(shapes.as_array().unwrap().len(), 12);
    assert_eq!(
        shapes[5]["domain"],
        json!([{"lower": "1", "upper": "2"}, {"lower": "1", "upper": "2"}])
    );
    assert_eq!(shapes[5]["polynomials"], shapes[6]["polynomials"]);
    assert!(folder.run(&["implicitize", "trimmed.obj", "--patch", "0"]).err.contains("trimming"));

    let near = folder.json(&["implicitize", "vase.obj", "--approximate", "4", "--together"]);
    assert!(near["shapes"][0]["bound"].as_f64().unwrap() < 0.2 && near["shapes"][1].is_null());
    let found = folder.run(&["invert", "vase.obj", "--point", "0,2,0", "--patch", "1"]);
    assert_eq!(found.out, "# span 1 passes through it\ns = 1, t = 0;\n");
    assert_eq!(folder.json(&["classify", "vase.obj", "--point", "0,2,0"])["classes"][0], "on");
}

#[test]
fn results_read_back_and_follow_the_extension() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run(&["parametrize", "-e", "x² + y² = 13", "-o", "map.txt"]).status, 0);
    assert!(folder.run(&["implicitize", "map.txt"]).out.ends_with("x^2 + y^2 - 13 = 0\n"));
    folder.run(&["offset", "map.txt", "--distance", "-1", "-o", "offset.tex"]);
    assert_eq!(
        folder.read("offset.tex"),
        "\\[ x^{4} + 2 x^{2} y^{2} + y^{4} - 28 x^{2} - 28 y^{2} + 144 = 0 \\]\n"
    );
    folder.run(&["implicitize", "map.txt", "-o", "circle.py"]);
    assert!(folder.read("circle.py").contains("def shape_0(p):"));
    for arguments in [
        &["expand", "-e", "x", "-o", "x.rs"][..],
        &["implicitize", "map.txt", "--corners"],
        &["implicitize", "map.txt", "--parameters", "q"],
        &["implicitize", "map.txt", "--approximate", "0"],
        &["parametrize", "map.txt"],
        &["offset", "-e", "0", "--distance", "1"],
    ] {
        assert_eq!(folder.run(arguments).status, 2, "{arguments:?}");
    }
}
