//! A parallel map that delivers its results in order.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{channel, sync_channel};
use std::thread;

/// How far each worker may run ahead of the oldest unfinished task. This bounds the number of
/// results that are held in memory.
const MAX_PENDING_PER_WORKER: usize = 8;

/// Runs `task` on each index below `count`, on `workers` threads, and passes the results to
/// `consume` in order.
///
/// # Errors
///
/// Stops at the first error from `consume`, and returns it.
pub fn parallel_map<T: Send, E>(
    count: usize,
    workers: NonZeroUsize,
    task: impl Fn(usize) -> T + Sync,
    consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let workers = workers.get().min(count);
    // When a worker starts a task, it queues the channel on which the result will arrive.
    let (receivers, queue) = sync_channel(MAX_PENDING_PER_WORKER * workers);
    let unstarted = Mutex::new((0..count, receivers));
    let begin = || {
        let (indices, receivers) = &mut *unstarted.lock().ok()?;
        let (index, (done, receiver)) = (indices.next()?, channel());
        receivers.send(receiver).ok().map(|()| (index, done))
    };
    let work = || {
        while let Some((index, done)) = begin()
            && done.send(task(index)).is_ok()
        {}
    };
    thread::scope(|scope| {
        let start = |_: &usize| thread::Builder::new().spawn_scoped(scope, work).is_ok();
        // A lone worker would only add a thread, whose heap may not fit in a limited address space.
        if workers == 1 || (0..workers).filter(start).count() == 0 {
            return (0..count).map(&task).try_for_each(consume);
        }
        // Returning drops the queue, which stops the workers.
        queue.into_iter().take(count).flat_map(|receiver| receiver.recv()).try_for_each(consume)
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn results_come_in_order_and_few_wait() {
        let (taken, workers) = (AtomicUsize::new(0), NonZeroUsize::new(3).unwrap());
        let task = |index: usize| {
            if index.is_multiple_of(50) {
                thread::sleep(std::time::Duration::from_millis(20));
            }
            (index, index - taken.load(SeqCst))
        };
        let result = parallel_map(500, workers, task, |(index, lead)| {
            assert!(index == taken.fetch_add(1, SeqCst) && lead <= 3 * MAX_PENDING_PER_WORKER);
            if index == 400 { Err(index) } else { Ok(()) }
        });
        assert_eq!(result, Err(400));
    }
}
