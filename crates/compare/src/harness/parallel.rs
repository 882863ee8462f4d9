//! Does many tasks at once, and gives their results in order.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{channel, sync_channel};
use std::thread;

/// How many tasks for each job may be begun past one that is not done. That keeps the results that
/// wait for their turn few, however many there are in all.
const MAX_PENDING_PER_WORKER: usize = 8;

/// Gives `take` what `task` makes of each index below `count`, in order, with so many `jobs` at
/// work. It stops at the first error of `take`.
pub fn parallel_map<T: Send, E>(
    count: usize,
    workers: NonZeroUsize,
    task: impl Fn(usize) -> T + Sync,
    consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let workers = workers.get().min(count);
    // As a job begins a task, it queues the place where the result will come.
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
        if (0..workers).filter(start).count() == 0 {
            return (0..count).map(&task).try_for_each(consume);
        }
        // The queue is dropped on the way out, and that ends the jobs.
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
