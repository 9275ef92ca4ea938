//! The server's requests to the client.

use futures_util::stream::{Map, StreamExt};
use serde_json::Value;
use tower_lsp::jsonrpc::Request;
use tower_lsp::{ClientSocket, Loopback};

/// Leaves out the `"params": null` that tower-lsp writes and JSON-RPC forbids.
pub(super) struct Outbox(pub(super) ClientSocket);

impl Loopback for Outbox {
    type RequestStream = Map<<ClientSocket as Loopback>::RequestStream, fn(Request) -> Request>;
    type ResponseSink = <ClientSocket as Loopback>::ResponseSink;

    fn split(self) -> (Self::RequestStream, Self::ResponseSink) {
        let (requests, responses) = Loopback::split(self.0);
        (requests.map(without_null), responses)
    }
}

fn without_null(request: Request) -> Request {
    match (request.params(), request.id()) {
        (Some(Value::Null), Some(id)) => {
            Request::build(request.method().to_owned()).id(id.clone()).finish()
        }
        _ => request,
    }
}
