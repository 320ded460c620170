use leptos::prelude::window;
use web_sys::js_sys::futures::JsFuture;

/// False if the browser refuses, or has no clipboard, as on a page served over plain http.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
