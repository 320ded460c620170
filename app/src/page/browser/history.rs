//! Keeps the address in step with the state, with one history entry per gesture.

use std::cell::RefCell;

use gloo::timers::callback::Timeout;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

use super::now_ms;

/// Safari throws after 100 history updates in 30 s, and Chromium ignores them past 200 in 10 s.
const QUIET_MS: u32 = 350;
/// Steps of one control that follow this closely, as from a held arrow key, are one gesture.
const GESTURE_GAP_MS: f64 = 600.0;

/// How an edit relates to the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Single,
    /// The named slider is moving.
    Moving(&'static str),
    /// It was let go.
    Released(&'static str),
}

#[derive(Default)]
struct Recorder {
    /// The slider of the current entry, and when it was let go.
    slider: Option<(&'static str, Option<f64>)>,
    pending: Option<(String, Timeout)>,
}

thread_local! {
    static RECORDER: RefCell<Recorder> = RefCell::default();
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn record(new_fragment: String, gesture: Gesture) {
    RECORDER.with_borrow_mut(|recorder| {
        let slider = match gesture {
            Gesture::Single => None,
            Gesture::Moving(name) => Some((name, None)),
            Gesture::Released(name) => Some((name, Some(now_ms()))),
        };
        let goes_on = |((old, released), (new, _)): ((&str, Option<f64>), (&str, _))| {
            old == new && released.is_none_or(|at| now_ms() - at < GESTURE_GAP_MS)
        };
        let same_gesture = recorder.slider.zip(slider).is_some_and(goes_on);
        let pending = recorder.pending.take();
        if !same_gesture {
            pending.inspect(|(last, _)| write(last, false));
            write(&new_fragment, true);
        } else if gesture != Gesture::Moving(slider.map_or("", |slider| slider.0)) {
            write(&new_fragment, false);
        }
        recorder.slider = slider;
        // This catches up with a drag, and with any write that the browser refused.
        let last = new_fragment.clone();
        recorder.pending = Some((
            new_fragment,
            Timeout::new(QUIET_MS, move || write(&last, false)),
        ));
    });
}

/// Call when the address changed from outside, so that no late write undoes that.
pub fn forget_gesture() {
    RECORDER.take();
}

fn write(new_fragment: &str, is_new_entry: bool) {
    let Some(history) = window()
        .history()
        .ok()
        .filter(|_| fragment() != new_fragment)
    else {
        return;
    };
    // A refusal costs nothing: the state lives in the page, and the next write catches up.
    let _ = if is_new_entry {
        history.push_state_with_url(&JsValue::NULL, "", Some(new_fragment))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(new_fragment))
    };
}
