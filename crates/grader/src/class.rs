//! Marks many submissions at once.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

/// How many submissions for each job may be begun past one that is still being marked. That keeps
/// the grades that wait for their turn few, however large the class.
const LEAD: usize = 8;

/// Gives `take` what `mark` makes of each index below `count`, in order, with so many `jobs` at
/// work. It stops at the first error of `take`.
pub fn mark_class<T: Send, E>(
    count: usize,
    jobs: NonZeroUsize,
    mark: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let jobs = jobs.get().min(count);
    let (orders, queue) = channel::<usize>();
    let (done, results) = channel();
    let (queue, mark) = (&Mutex::new(queue), &mark);
    thread::scope(|scope| {
        // Both are dropped on the way out, and that ends the jobs.
        let (orders, results) = (orders, results);
        let work = move |done: Sender<(usize, T)>| {
            while let Some(index) = next(queue)
                && done.send((index, mark(index))).is_ok()
            {}
        };
        let start = |done| thread::Builder::new().spawn_scoped(scope, move || work(done));
        let started = std::iter::repeat_n(done, jobs).filter_map(|done| start(done).ok()).count();

        let (mut ordered, mut early) = (0, HashMap::new());
        for turn in 0..count {
            while ordered < count.min(turn + LEAD * started) && orders.send(ordered).is_ok() {
                ordered += 1;
            }
            while !early.contains_key(&turn)
                && let Ok((index, result)) = results.recv()
            {
                early.insert(index, result);
            }
            take(early.remove(&turn).unwrap_or_else(|| mark(turn)))?;
        }
        Ok(())
    })
}

fn next(queue: &Mutex<Receiver<usize>>) -> Option<usize> {
    queue.lock().ok()?.recv().ok()
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn results_come_in_order_and_few_wait() {
        let (taken, jobs) = (AtomicUsize::new(0), NonZeroUsize::new(3).unwrap());
        let mark = |index: usize| {
            thread::sleep(std::time::Duration::from_millis(if index.is_multiple_of(50) {
                20
            } else {
                0
            }));
            (index, index - taken.load(SeqCst))
        };
        let result = mark_class(500, jobs, mark, |(index, lead)| {
            assert!(index == taken.fetch_add(1, SeqCst) && lead <= 3 * LEAD);
            if index == 400 { Err(index) } else { Ok(()) }
        });
        assert_eq!(result, Err(400));
    }
}
