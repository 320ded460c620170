//! The engine as a gloo worker.

use std::cell::RefCell;

use gloo_worker::{HandlerId, WorkerScope};

use super::{Engine, Request, Response};

pub struct Worker(Engine);

thread_local! {
    /// Where the panic hook reports, since a panic leaves the worker unusable without ending it.
    static PAGE: RefCell<Option<(WorkerScope<Worker>, HandlerId)>> = const { RefCell::new(None) };
}

impl gloo_worker::Worker for Worker {
    type Message = ();
    type Input = Request;
    type Output = Response;

    fn create(_: &WorkerScope<Self>) -> Self {
        std::panic::set_hook(Box::new(|_| {
            PAGE.with_borrow(|page| {
                page.iter()
                    .for_each(|(scope, id)| scope.respond(*id, Response::Crashed))
            });
        }));
        Self(Engine::default())
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn connected(&mut self, scope: &WorkerScope<Self>, id: HandlerId) {
        PAGE.set(Some((scope.clone(), id)));
    }

    fn received(&mut self, scope: &WorkerScope<Self>, request: Request, id: HandlerId) {
        match request {
            Request::Hello => scope.respond(id, Response::Hello(crate::BUILD.into())),
            Request::Work(work) => {
                scope.respond(id, Response::Started);
                let mut slice = self.0.work(work);
                slice.bytes = memory_bytes();
                scope.respond(id, Response::Slice(slice));
            }
        }
    }
}

fn memory_bytes() -> u32 {
    #[cfg(target_arch = "wasm32")]
    return (core::arch::wasm32::memory_size(0) as u32).saturating_mul(1 << 16);
    #[cfg(not(target_arch = "wasm32"))]
    0
}
