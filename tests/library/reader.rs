//! Opening files of any kind by their paths.

use std::path::Path;
use std::time::Instant;

use bezout::brep::Solid;
use bezout::io::{Decimals, Design, Reader, write_bzs};
use bezout::number::ratio;
use bezout::{Control, ErrorKind};

const CORNER: &str =
    "OFF\n4 4 0\n0 0 0\n0.1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

fn reader() -> Reader<'static> {
    Reader::new().with_source(|path| {
        let text = match path.to_str().unwrap().replace('\\', "/").as_str() {
            "parts/corner.OFF" | "unnamed" | "corner.bzs" => CORNER.to_owned(),
            "parts/flipped.off" => CORNER.replace("3 0 1 3", "3 0 3 1"),
            "parts/model.csg" => r#"scale(2) import("flipped.off");"#.to_owned(),
            "parts/lost.csg" => r#"import("absent.stl");"#.to_owned(),
            "parts/loop.csg" => r#"import("loop.csg");"#.to_owned(),
            "flat.csg" => "square(2);".to_owned(),
            "cube.bzs" => write_bzs(&Solid::cuboid([1, 2, 3]))?,
            _ => return Err(std::io::Error::from(std::io::ErrorKind::NotFound).into()),
        };
        Ok(text.into_bytes())
    })
}

#[test]
fn a_kind_is_told_by_its_name_or_its_content() {
    for (path, volume) in
        [("parts/corner.OFF", ratio(1, 60)), ("unnamed", ratio(1, 60)), ("cube.bzs", ratio(6, 1))]
    {
        let read = reader().solid(path).unwrap();
        assert_eq!((read.value.volume(), read.warnings.len()), (volume, 0), "{path}");
    }
    let rounded = reader().with_decimals(Decimals::NearestDouble).solid("unnamed").unwrap();
    assert_ne!(rounded.value.volume(), ratio(1, 60));
    assert!(reader().solid("corner.bzs").unwrap_err().to_string().contains("OFF format"));
    assert!(matches!(reader().design("flat.csg").unwrap().value, Design::Flat(_)));
    assert!(reader().solid("flat.csg").is_err());
}

#[test]
fn imports_lie_beside_their_model_and_are_named() {
    let read = reader().solid("parts/model.csg").unwrap();
    assert_eq!(read.value.volume(), ratio(8, 60));
    let flipped = Path::new("parts").join("flipped.off").display().to_string();
    assert!(read.warnings.len() == 1 && read.warnings[0].to_string().contains(&flipped));
    assert!(reader().with_strict_mode(true).solid("parts/model.csg").is_err());
    assert!(reader().solid("parts/lost.csg").unwrap_err().to_string().contains("absent.stl"));
    assert_eq!(reader().solid("parts/loop.csg").unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_mesh_is_left_as_it_is() {
    let read = reader().mesh("parts/flipped.off").unwrap();
    assert!(read.warnings.is_empty() && !read.value.inspect().unwrap().is_oriented());
}

#[test]
fn a_deadline_stops_it() {
    let late = Control::new().with_deadline(Instant::now());
    assert_eq!(
        reader().with_control(&late).solid("unnamed").unwrap_err().kind(),
        ErrorKind::Timeout
    );
}
