//! Conversions between rug's integers and Symbolica's.

use symbolica::prelude::Integer as Coefficient;

pub(crate) fn to_coefficient(value: rug::Integer) -> Coefficient {
    match value.to_i64() {
        Some(small) => Coefficient::from(small),
        None => {
            Coefficient::from(symbolica::domains::integer::MultiPrecisionInteger::from_raw(value))
        }
    }
}

pub(crate) fn from_coefficient(value: Coefficient) -> rug::Integer {
    value.to_multi_prec().into_raw()
}
