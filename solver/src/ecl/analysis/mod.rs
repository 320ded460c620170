use super::{Metric, Settings};
use crate::Error;

impl crate::solver::Analysed<Metric> for Settings {
    type Cache = ();
    fn value(&self, _: Metric, _: &mut ()) -> Result<f64, Error> {
        Err(Error::Unavailable("this model has no analysis"))
    }
}
