//! One browser capability per file.

pub mod clipboard;
pub mod download;
pub mod history;
pub mod observe;
pub mod theme;

use leptos::prelude::*;

/// Keeps a listener, timer or observer alive for as long as the current component.
pub fn keep<T: 'static>(guard: T) {
    StoredValue::new_local(guard);
}

pub fn now_ms() -> f64 {
    web_sys::js_sys::Date::now()
}

/// The page's address with another fragment.
pub fn address_of(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!(
        "{}{fragment}",
        address.split('#').next().unwrap_or_default()
    )
}
