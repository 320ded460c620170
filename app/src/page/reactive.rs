//! Leptos compiles its machinery anew for every closure. These box the closure first, so that it is
//! compiled once, which keeps the download small.

use std::sync::Arc;

use leptos::prelude::*;

/// A part of a view that follows the signals which it reads.
pub fn live<V: IntoAny>(content: impl Fn() -> V + Send + 'static) -> AnyView {
    boxed_view(Box::new(move || content().into_any()))
}

fn boxed_view(content: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    content.into_any()
}

/// Runs again whenever a signal that it has read changes. What it returns is dropped.
pub fn effect<T>(action: impl Fn() -> T + 'static) {
    boxed_effect(Box::new(move || drop(action())));
}

fn boxed_effect(action: Box<dyn Fn()>) {
    Effect::new(action);
}

pub fn memo<T: PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
) -> Memo<T> {
    boxed_memo(Box::new(value))
}

fn boxed_memo<T: PartialEq + Send + Sync + 'static>(
    value: Box<dyn Fn() -> T + Send + Sync>,
) -> Memo<T> {
    Memo::new(move |_| value())
}

pub struct Condition(Arc<dyn Fn() -> bool + Send + Sync>);

impl<F: Fn() -> bool + Send + Sync + 'static> From<F> for Condition {
    fn from(condition: F) -> Self {
        Self(Arc::new(condition))
    }
}

/// Shows its children while the condition holds, and else the fallback.
#[component]
pub fn When(
    #[prop(into)] holds: Condition,
    #[prop(optional, into)] fallback: ViewFn,
    children: ChildrenFn,
) -> impl IntoView {
    let holds = memo(move || holds.0());
    live(move || {
        if holds.get() {
            children()
        } else {
            fallback.run()
        }
    })
}
