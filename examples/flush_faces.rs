//! A turned block is sawn in three and put together again, and no seam is left.
//!
//! Run it with `cargo run --example flush_faces`.

use bezout::brep::{Operation, Precision, Solid};
use bezout::geometry::{Affine, Plane};

fn main() -> bezout::Result<()> {
    let block = Solid::cuboid([3, 2, 1]).transformed(&Affine::mirror([1, 2, -4])?);
    let [first, rest] = block.cut(&Plane::new([7, 1, 2, -9])?)?;
    let [second, third] = rest.cut(&Plane::new([1, 5, 3, -11])?)?;
    let pieces = [first, second, third];
    for piece in &pieces {
        println!("a piece with {} faces and volume {}", piece.faces().len(), piece.volume());
    }

    let whole = Solid::boolean(Operation::Union, &pieces)?;
    println!("together: {} faces and volume {}", whole.faces().len(), whole.volume());
    println!("the same solid as before: {}", whole == block);

    let rounded = whole.rounded(Precision::Single)?;
    println!("in f32: {} triangles, within {:.1e}", rounded.mesh.faces().len(), rounded.distance);
    Ok(())
}
