//! The one thread that compiles and scans. A parsed file cannot leave its thread, and parsing needs a deep stack.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use super::session::Session;

type Job = Box<dyn FnOnce(&mut Session) + Send>;

pub struct Worker(mpsc::Sender<Job>);

impl Worker {
    pub fn start(cfg: Vec<String>) -> std::io::Result<Self> {
        let (sender, jobs) = mpsc::channel::<Job>();
        std::thread::Builder::new().stack_size(crate::STACK_BYTES).spawn(move || {
            let mut session = Session::new(cfg.clone());
            for job in jobs {
                if catch_unwind(AssertUnwindSafe(|| job(&mut session))).is_err() {
                    session = Session::new(cfg.clone());
                }
            }
        })?;
        Ok(Self(sender))
    }

    /// `None` if the job has panicked.
    pub async fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Session) -> T + Send + 'static,
    ) -> Option<T> {
        let (sender, result) = tokio::sync::oneshot::channel();
        self.0.send(Box::new(move |session| _ = sender.send(job(session)))).ok()?;
        result.await.ok()
    }
}
