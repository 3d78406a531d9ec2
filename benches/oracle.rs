//! Inspecting a large mesh, and comparing a solid with its own rounding.

use bezout::brep::{Precision, Solid};
use bezout::geometry::Affine;
use criterion::{Criterion, criterion_group, criterion_main};

fn benchmarks(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("oracle");
    group.sample_size(10);
    let large = Solid::sphere(1, 1000).unwrap().rounded(Precision::Double).unwrap().mesh;
    group.bench_function("inspect a million triangles", |bencher| bencher.iter(|| large.inspect()));

    let solid = Solid::sphere(1, 142).unwrap().transformed(&Affine::rotation_xyz([10, 20, 30]));
    let export = Solid::from_mesh(&solid.rounded(Precision::Single).unwrap().mesh).unwrap();
    group.bench_function("difference from an export", |bencher| {
        bencher.iter(|| solid.compare(&export))
    });
    group.bench_function("distance from an export", |bencher| {
        bencher.iter(|| solid.hausdorff_distance(&export, 0.01))
    });
}

criterion_group!(benches, benchmarks);
criterion_main!(benches);
