"""The threads that keep deliveries moving, inside `serve` and `worker`."""

import logging
import os
import threading
import time
from collections.abc import Callable

from coupling_sizer.helpdesks.broker import Broker
from coupling_sizer.helpdesks.desk import Desk

logger = logging.getLogger(__name__)

_POLL = 0.5  # s; for retries that fall due, and jobs that another process accepted
_PRUNE_EVERY = 60  # s


class Background:
    """Without a broker, threads work the jobs off. With one, a thread hands them to it."""

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self._stopping = threading.Event()
        self._starting = threading.Lock()
        self._threads: list[threading.Thread] = []
        self._process: int | None = None
        self._steps: list[Callable[[], bool]] = [desk.work] * desk.policy.threads
        self.broker: Broker | None = None
        if desk.policy.broker_url:
            self.broker = Broker(desk)
            self._steps = [self.broker.sweep]

    def start(self) -> None:
        """Start once in each process: threads do not survive a fork."""
        with self._starting:
            if self._process != os.getpid():
                self._process = os.getpid()
                self._stopping.clear()  # gunicorn's master may have run a dead worker's exit hook
                steps = [*self._steps, self._prune]
                self._threads = [
                    threading.Thread(target=self._repeat, args=[s], daemon=True) for s in steps
                ]
                for thread in self._threads:
                    thread.start()

    def stop(self, patience: float) -> None:
        """Finish the jobs in hand. One that takes longer is taken over when its lease lapses."""
        self._stopping.set()
        deadline = time.monotonic() + patience
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))

    def _repeat(self, step: Callable[[], bool]) -> None:
        while not self._stopping.is_set():
            try:
                is_busy = step()
            except Exception as error:
                # The database or the broker is away; the jobs wait in the record.
                logger.error("deliveries are held up", extra={"cause": type(error).__name__})
                self._stopping.wait(2)
                continue
            if not is_busy:
                self.desk.has_news.wait(_POLL)
                self.desk.has_news.clear()

    def _prune(self) -> bool:
        policy = self.desk.policy
        self.desk.store.prune(policy.keep_text_days, policy.keep_record_days)
        self._stopping.wait(min(_PRUNE_EVERY, max(1, policy.keep_text_days * 86_400)))
        return True
