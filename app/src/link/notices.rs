//! What was wrong with a link, in sentences.

use super::Fields;
use crate::schema::Param;
use crate::wording::excerpt;

#[derive(Default)]
pub struct Notices(pub Vec<String>);

impl Notices {
    const MOST: usize = 12;

    pub fn add(&mut self, notice: String) {
        if self.0.len() < Self::MOST {
            self.0.push(notice);
        }
    }

    pub fn unknown(&mut self, name: &str) {
        self.add(format!(
            "The link has a field “{}” that this page does not know. It is ignored.",
            excerpt(name)
        ));
    }

    /// Parses a field's text, if there is any. An error says what the field "must be".
    pub fn check<T>(
        &mut self,
        name: &str,
        text: Option<impl AsRef<str>>,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        let text = text?;
        let text = text.as_ref();
        let outcome = parse(text);
        if let Err(allowed) = &outcome {
            self.add(format!(
                "In the link, {name} is “{}”, but it must be {allowed}. The default is used.",
                excerpt(text)
            ));
        }
        outcome.ok()
    }

    pub fn take<T>(
        &mut self,
        fields: &mut Fields,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        self.check(name, fields.take(name), parse)
    }

    pub(super) fn take_option(&mut self, fields: &mut Fields, option: &Param) -> Option<f64> {
        self.take(fields, option.name, |text| option.parse(text))?
            .number()
    }
}
