//! The nodes that have children, and OpenSCAD's rule for children of both dimensions.

use super::Design;
use super::arguments::{Argument, Outcome};
use super::constant::Value;
use super::reader::{Built, Reader};
use crate::brep::{Corners, Extrusion, Operation};
use crate::csg::{Colour, Model};
use crate::geometry::Affine;
use crate::number::Rational;
use crate::{Error, ErrorKind};

/// The deprecated way to extrude a drawing has these beside `file`.
const OF_DRAWINGS: [&str; 5] = ["convexity", "layer", "origin", "scale", "timestamp"];

impl Reader<'_> {
    fn solids(&mut self, children: Vec<Built>) -> Vec<Model<3>> {
        let model = |child| match child {
            Some(Design::Solid(model)) => model,
            Some(Design::Flat(stray)) => self.without(&stray),
            None => Model::empty(),
        };
        children.into_iter().map(model).collect()
    }

    fn flats(&mut self, children: Vec<Built>) -> Vec<Model<2>> {
        let model = |child| match child {
            Some(Design::Flat(model)) => model,
            Some(Design::Solid(stray)) => self.without(&stray),
            None => Model::empty(),
        };
        children.into_iter().map(model).collect()
    }

    fn without<const D: usize, const E: usize>(&mut self, stray: &Model<D>) -> Model<E> {
        let warning = Error::invalid(format!("a {D}D shape is ignored where {E}D ones are needed"));
        self.warnings.push(warning.at_position(stray.position().or(Some(self.call.position))));
        Model::empty()
    }

    /// The first child that has a dimension decides, and those of the other are empty.
    fn in_their_dimension(
        &mut self,
        children: Vec<Built>,
        solid: impl FnOnce(Vec<Model<3>>) -> Model<3>,
        flat: impl FnOnce(Vec<Model<2>>) -> Model<2>,
    ) -> Built {
        Some(match children.iter().flatten().next()? {
            Design::Solid(_) => Design::Solid(solid(self.solids(children))),
            Design::Flat(_) => Design::Flat(flat(self.flats(children))),
        })
    }

    pub(super) fn boolean(
        &mut self,
        operation: Operation,
        positional: usize,
        children: Vec<Built>,
    ) -> Built {
        self.bind(["convexity"], positional, &[]);
        self.in_their_dimension(
            children,
            |all| Model::boolean(operation, all),
            |all| Model::boolean(operation, all),
        )
    }

    pub(super) fn hull(&mut self, children: Vec<Built>) -> Built {
        self.bind([], 0, &["convexity"]);
        self.in_their_dimension(children, Model::hull, Model::hull)
    }

    pub(super) fn minkowski(&mut self, children: Vec<Built>) -> Built {
        self.bind(["convexity"], 1, &[]);
        self.in_their_dimension(children, Model::minkowski, Model::minkowski)
    }

    pub(super) fn transformed(&mut self, map: &Affine<3>, children: Vec<Built>) -> Built {
        self.in_their_dimension(
            children,
            |all| Model::union(all).transformed(map),
            |all| Model::union(all).transformed(&map.in_plane()),
        )
    }

    pub(super) fn color(&mut self, children: Vec<Built>) -> Outcome<Built> {
        let [shade, alpha] = self.bind(["c", "alpha"], 2, &[]);
        let channel = |part: &Rational| (part.to_f64() * 255.0).round() as u8;
        // A colour never costs a shape, and OpenSCAD exports the lack of one as negative.
        let mut colour = match shade.value {
            Some(Value::Text(name)) => {
                name.parse().inspect_err(|error: &Error| self.warn(error.message())).ok()
            }
            _ => (shade
                .vector(0, 1)
                .inspect_err(|_| self.warn("this is not a colour"))
                .ok()
                .flatten())
            .filter(|parts: &[Rational; 4]| parts[..3].iter().any(|part| *part != -1))
            .map(|parts| Colour(parts.each_ref().map(channel))),
        };
        if let (Some(colour), Ok(Some(alpha))) = (&mut colour, alpha.number()) {
            colour.0[3] = channel(&alpha);
        }
        let coloured = |model: Model| colour.map_or(model.clone(), |colour| model.coloured(colour));
        Ok(self.in_their_dimension(children, |all| coloured(Model::union(all)), Model::union))
    }

    pub(super) fn resize(&mut self, children: Vec<Built>) -> Outcome<Built> {
        let [size, auto, _] = self.bind(["newsize", "auto", "convexity"], 3, &[]);
        let size: [Rational; 3] = size.vector(0, 0)?.unwrap_or_default();
        let is_set = |item: &Value| match item {
            Value::Number(number) => !number.is_zero(),
            _ => matches!(item, Value::Truth(true)),
        };
        let follows = match auto.value {
            Some(Value::List(items)) => [0, 1, 2].map(|axis| items.get(axis).is_some_and(is_set)),
            _ => [auto.flag()?; 3],
        };
        Ok(self.in_their_dimension(
            children,
            |all| Model::union(all).resized(size.each_ref(), follows),
            |all| Model::union(all).resized([&size[0], &size[1]], [follows[0], follows[1]]),
        ))
    }

    pub(super) fn offset(&mut self, children: Vec<Built>) -> Outcome<Model<2>> {
        let [radius, delta, chamfer] = self.bind(["r", "delta", "chamfer"], 1, &[]);
        let (distance, corners) = match (radius.number()?, delta.number()?) {
            (None, Some(delta)) if chamfer.flag()? => (delta, Corners::Chamfered),
            (None, Some(delta)) => (delta, Corners::Sharp),
            (radius, _) => (radius.unwrap_or(Rational::ONE), Corners::Round(self.facets)),
        };
        Ok(Model::union(self.flats(children)).offset(distance, corners))
    }

    pub(super) fn projection(&mut self, children: Vec<Built>) -> Outcome<Model<2>> {
        let [cut] = self.bind(["cut"], 1, &["convexity"]);
        let solid = Model::union(self.solids(children));
        Ok(if cut.flag()? { solid.section() } else { solid.shadow() })
    }

    pub(super) fn linear_extrude(&mut self, children: Vec<Built>) -> Outcome<Model> {
        let names = ["height", "center", "twist", "slices", "scale", "file"];
        let [height, center, twist, slices, scale, file] = self.bind(names, 1, &OF_DRAWINGS);
        refuse_drawing(file)?;
        let height = height.number_or(100)?;
        let mut extrusion = (Extrusion::new(&height).with_facets(self.facets))
            .with_twist(-twist.number_or(0)?)
            .with_scale(scale.factors(2)?);
        if let Some(slices) = slices.number()?.filter(|slices| *slices >= 1) {
            extrusion = extrusion.with_slices(slices.to_f64() as u32);
        }
        let solid = Model::union(self.flats(children)).extruded(extrusion).at(self.call.position);
        let rise = if center.flag()? { -height / 2 } else { Rational::ZERO };
        Ok(solid.translated((0, 0, rise)))
    }

    pub(super) fn rotate_extrude(&mut self, children: Vec<Built>) -> Outcome<Model> {
        let [angle, file] = self.bind(["angle", "file"], 0, &OF_DRAWINGS);
        refuse_drawing(file)?;
        let angle = Some(angle.number_or(360)?).filter(|angle| angle.abs() < 360);
        Ok(Model::union(self.flats(children)).revolved(angle.unwrap_or(360.into()), self.facets))
    }
}

pub(super) fn no_drawings() -> Error {
    Error::new(ErrorKind::Unsupported, "DXF and SVG drawings cannot be imported")
}

fn refuse_drawing(file: Argument<'_>) -> Outcome<()> {
    match file.value {
        Some(Value::Text(name)) if !name.is_empty() => Err(no_drawings().into()),
        _ => Ok(()),
    }
}
