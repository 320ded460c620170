use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;

/// Saves bytes made in the page as a file. Nothing leaves the machine.
pub fn save(name: &str, media_type: &str, bytes: &[u8]) {
    let Ok(anchor) = document().create_element("a") else {
        return;
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    // Some browsers read the blob only after the click has returned.
    Timeout::new(10_000, move || drop(url)).forget();
}
