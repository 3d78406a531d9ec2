//! Round numbers along an axis. They are exact, so a window of any depth has true labels.

use crate::number::{Enclosure, Integer, Rational};
use crate::text::shortened;

const LONGEST_LABEL: usize = 24;

pub(super) struct Tick {
    /// How far along the side it is, from 0 to 1.
    pub(super) fraction: f64,
    pub(super) label: String,
    pub(super) is_zero: bool,
}

/// The multiples of the least of 1, 2 or 5 times a power of ten that cuts a side in at most some
/// parts.
pub(super) fn ticks(side: &Enclosure, parts: u32) -> Vec<Tick> {
    let least = side.width() / i64::from(parts);
    let (_, places) = least.leading_digits(1);
    let steps = [1, 2, 5, 10].map(|factor| (factor, Rational::decimal(factor.into(), places)));
    let (factor, step) = steps.iter().find(|step| step.1 >= least).unwrap_or(&steps[3]);
    let multiples = std::iter::successors(Some((side.lower() / step).ceil()), |k| Some(k + 1));
    let tick = |multiple: Integer| {
        let mantissa = multiple * *factor;
        let value = Rational::decimal(mantissa.clone(), places);
        let significant = mantissa.abs().to_string().trim_end_matches('0').len();
        let whole = Some(value.abs().floor().to_string().len()).filter(|&length| length <= 6);
        let label = value.to_decimal(significant.max(whole.unwrap_or(0)) as u32).replace('-', "−");
        side.contains(&value).then(|| Tick {
            fraction: ((&value - side.lower()) / side.width()).to_f64(),
            label: shortened(&label, LONGEST_LABEL),
            is_zero: value.is_zero(),
        })
    };
    multiples.map_while(tick).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bernstein::Cell;

    #[test]
    fn labels_are_round_and_exact() {
        let labels = |side: &str| {
            let ticks = ticks(&side.parse::<Cell>().unwrap().sides()[0], 4);
            ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels("-2:2"), "−2 −1 0 1 2");
        assert_eq!(labels("1/3:1"), "0.4 0.6 0.8 1");
        assert_eq!(labels("0:300"), "0 100 200 300");
        assert_eq!(labels("0:2e30"), "0 5e29 1e30 1.5e30 2e30");
        assert_eq!(
            labels("1:1.00000000000000000004"),
            [
                "1",
                "1.00000000000000000001",
                "1.00000000000000000002",
                "1.00000000000000000003",
                "1.00000000000000000004"
            ]
            .join(" ")
        );
    }
}
