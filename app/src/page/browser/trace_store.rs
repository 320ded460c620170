//! Keeps traces in the browser's database, by the names of their files.
//!
//! A record is a pair: a `Float64Array` of times and a `Uint32Array` of lengths. Every later
//! release must read it.

use leptos::prelude::window;
use switchlab_app::schema::Packets;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::{Array, Float64Array, Promise, Uint32Array};
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const DATABASE: &str = "switchlab";
const STORE: &str = "traces";

async fn outcome(request: &IdbRequest) -> Option<JsValue> {
    let ended = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    ended.await.ok()?;
    request.result().ok()
}

async fn store(mode: IdbTransactionMode) -> Option<IdbObjectStore> {
    let request = window()
        .indexed_db()
        .ok()??
        .open_with_u32(DATABASE, 1)
        .ok()?;
    let opening = request.clone();
    let create = Closure::<dyn Fn()>::new(move || {
        if let Ok(database) = opening.result() {
            let _ = database
                .unchecked_into::<IdbDatabase>()
                .create_object_store(STORE);
        }
    });
    request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let database: IdbDatabase = outcome(&request).await?.unchecked_into();
    let transaction = database.transaction_with_str_and_mode(STORE, mode);
    // It closes once the transaction has ended.
    database.close();
    transaction.ok()?.object_store(STORE).ok()
}

/// `None` if the browser would not keep it.
pub async fn save(name: &str, packets: &Packets) -> Option<()> {
    let record = Array::of2(
        &Float64Array::from(&packets.times[..]),
        &Uint32Array::from(&packets.lengths[..]),
    );
    let store = store(IdbTransactionMode::Readwrite).await?;
    store.put_with_key(&record, &name.into()).ok()?;
    // A full disk shows only when the transaction ends.
    let ended = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    ended.await.ok().map(drop)
}

pub async fn load(name: &str) -> Option<Packets> {
    let request = store(IdbTransactionMode::Readonly)
        .await?
        .get(&name.into())
        .ok()?;
    let record: Array = outcome(&request).await?.dyn_into().ok()?;
    let times = record.get(0).dyn_into::<Float64Array>().ok()?.to_vec();
    let lengths = record.get(1).dyn_into::<Uint32Array>().ok()?.to_vec();
    (times.len() == lengths.len()).then_some(Packets { times, lengths })
}

pub async fn remove(name: &str) -> Option<()> {
    let request = store(IdbTransactionMode::Readwrite)
        .await?
        .delete(&name.into())
        .ok()?;
    outcome(&request).await.map(drop)
}
