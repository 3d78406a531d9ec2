//! Vertices and faces as the writers put them, with nothing rounded.

use super::coordinate::{MOST_DIGITS, too_great, too_long, without_trailing_zeros};
use crate::brep::Mesh;
use crate::error::quoted;
use crate::geometry::Point;
use crate::number::{Integer, Rational, push_word};
use crate::{Error, Result};

/// A number that would need more zeros than this, before or after its digits, gets an exponent.
const MOST_ZEROS: i64 = 8;

/// The vertices in single precision.
pub(super) fn single_precision(mesh: &Mesh) -> Result<Vec<[f32; 3]>> {
    let narrow = |(number, vertex): (usize, &Point<3>)| {
        let singles = vertex.to_f64().map(|double| double as f32);
        if vertex.is_double() && singles.map(f64::from) == vertex.to_f64() {
            return Ok(singles);
        }
        Err(Error::invalid(format!(
            "vertex {number}: this format holds only f32 coordinates; round the mesh first"
        )))
    };
    mesh.vertices().iter().enumerate().map(narrow).collect()
}

/// A line for each vertex: the prefix, then the coordinates.
pub(super) fn push_vertices(mesh: &Mesh, prefix: &str, out: &mut Vec<u8>) -> Result<()> {
    for (number, vertex) in mesh.vertices().iter().enumerate() {
        out.extend_from_slice(prefix.as_bytes());
        push_point(vertex, out).map_err(|error| error.about(format_args!("vertex {number}")))?;
    }
    Ok(())
}

/// A line for each face: its size, then its indices.
pub(super) fn push_counted_faces(mesh: &Mesh, out: &mut Vec<u8>) {
    for face in mesh.faces() {
        push_word(face.len() as u64, out);
        push_indices(face, 0, out);
    }
}

/// The rest of a face's line, in a format whose vertices are numbered from `first`.
pub(super) fn push_indices(face: &[u32], first: u64, out: &mut Vec<u8>) {
    for &index in face {
        out.push(b' ');
        push_word(first + u64::from(index), out);
    }
    out.push(b'\n');
}

fn push_point(point: &Point<3>, out: &mut Vec<u8>) -> Result<()> {
    let nearest = point.to_f64();
    let coordinates = if point.is_double() {
        // This way takes no gcd.
        let [x, y, z] = nearest.map(Rational::try_from);
        [x?, y?, z?]
    } else {
        point.coordinates()
    };
    for ((coordinate, nearest), separator) in coordinates.iter().zip(nearest).zip(*b"  \n") {
        if nearest.is_infinite() {
            return Err(too_great(&shown(coordinate)));
        }
        push_decimal(coordinate, out)?;
        out.push(separator);
    }
    Ok(())
}

fn push_decimal(value: &Rational, out: &mut Vec<u8>) -> Result<()> {
    let Some((scaled, places)) = over_power_of_ten(value) else {
        return Err(Error::invalid(format!(
            "the coordinate {} is not a terminating decimal; round the mesh first",
            shown(value)
        )));
    };
    if scaled.is_negative() {
        out.push(b'-');
    }
    let start = out.len();
    scaled.push_magnitude(out);
    let count = (out.len() - start) as i64;
    if count.max(places) > MOST_DIGITS {
        return Err(too_long(&shown(value)));
    }
    let significant = without_trailing_zeros(&out[start..]).len();
    let whole = count - places;
    if -whole > MOST_ZEROS || whole - significant as i64 > MOST_ZEROS {
        out.truncate(start + significant);
        if significant > 1 {
            out.insert(start + 1, b'.');
        }
        out.extend_from_slice(format!("e{}", whole - 1).as_bytes());
    } else if whole <= 0 {
        let zeros = std::iter::repeat_n(b'0', -whole as usize);
        out.splice(start..start, [b'0', b'.'].into_iter().chain(zeros));
    } else if places > 0 {
        out.insert(start + whole as usize, b'.');
    }
    Ok(())
}

/// The value as an integer over the least power of ten, and that exponent, if there is one.
fn over_power_of_ten(value: &Rational) -> Option<(Integer, i64)> {
    let twos = value.denominator().trailing_zeros()?;
    let odd = value.denominator() >> twos as usize;
    // Only one power of five can have so many bits.
    let fives = ((odd.bits() - 1) as f64 / 5_f64.log2()).ceil() as u64;
    let power_of_five = |exponent| Integer::from(5).pow(exponent);
    let places = twos.max(fives);
    (odd == power_of_five(fives)).then(|| {
        let scaled = value.numerator() * power_of_five(places - fives);
        (scaled << (places - twos) as usize, places as i64)
    })
}

fn shown(value: &Rational) -> String {
    quoted(&value.to_string())
}
