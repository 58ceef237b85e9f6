//! METIS, AMD and Scotch, loaded at run time so that the program needs none of them.

mod calls;
mod graph;
mod library;
mod request;

pub use self::graph::graph_of;
pub use self::request::PeerRequest;
