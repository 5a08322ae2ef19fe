//! A static file server for dist/, on loopback.

use anyhow::{Result, anyhow};
use rouille::{Request, Response, Server};

const USUAL_PORT: u16 = 8080;

/// Serves dist/ until the process is stopped.
pub fn site(port: Option<u16>) -> Result<()> {
    let listen = |port| {
        Server::new(("127.0.0.1", port), respond)
            .map_err(|error| anyhow!("cannot listen on port {port}: {error}"))
    };
    let server = match port {
        Some(port) => listen(port)?,
        None => listen(USUAL_PORT).or_else(|_| listen(0))?,
    };
    println!("Serving dist/ at http://{}/ (Ctrl+C stops it)", server.server_addr());
    server.run();
    Ok(())
}

fn respond(request: &Request) -> Response {
    let path = request.url();
    let response = if path.ends_with('/') {
        let index = Request::fake_http("GET", format!("{path}index.html"), vec![], vec![]);
        rouille::match_assets(&index, "dist")
    } else {
        rouille::match_assets(request, "dist")
    };
    // As on GitHub Pages, a deck on another origin may load the element.
    response.with_no_cache().with_unique_header("Access-Control-Allow-Origin", "*")
}
