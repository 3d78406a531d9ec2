//! `implicitize` on each kind of control net.

use super::Implicit;
use crate::freeform::{
    BezierCurve, BezierPatch, BezierTriangle, NurbsCurve, NurbsSurface, Parametric,
};
use crate::{Control, Result, parallel};

macro_rules! implicitize {
    ($what:literal, $output:ty, $work:expr; $([$($generics:tt)*] $shape:ty),*) => {$(
        impl<$($generics)*> $shape {
            #[doc = $what]
            /// It is in `x`, `y` and, in space, `z`, and is
            /// [proved](crate::implicit#why-the-equation-is-right).
            ///
            /// # Errors
            /// Past the [`limits`](crate::limits).
            pub fn implicitize(&self) -> Result<$output> {
                self.implicitize_with(&Control::new())
            }

            /// [`implicitize`](Self::implicitize) under a [`Control`].
            ///
            /// # Errors
            /// As for [`implicitize`](Self::implicitize), or if the control stops it.
            pub fn implicitize_with(&self, control: &Control) -> Result<$output> {
                $work(self, control)
            }
        }
    )*};
}

fn whole(shape: &impl Parametric, control: &Control) -> Result<Implicit> {
    shape.pieces()[0].to_map_with(control)?.implicitize_with(control)
}

fn by_spans(shape: &impl Parametric, control: &Control) -> Result<Vec<Implicit>> {
    let pieces = shape.pieces();
    parallel::try_map(pieces.len(), |span| whole(&pieces[span], control))
}

fn triangle(shape: &BezierTriangle, control: &Control) -> Result<Implicit> {
    shape.to_map_with(control)?.implicitize_with(control)
}

implicitize!("The implicit form.", Implicit, whole; [const D: usize] BezierCurve<D>, [] BezierPatch);
implicitize!("The implicit form.", Implicit, triangle; [] BezierTriangle);
implicitize! {
    "The implicit form of each of its [`spans`](Self::spans).", Vec<Implicit>, by_spans;
    [const D: usize] NurbsCurve<D>, [] NurbsSurface
}
