/** An engine's clock that moves only when it is told to. */
export function handClock() {
  let time = 0;
  let alarm;
  return {
    now: () => time,
    alarm(seconds, ring) {
      alarm = { at: time + seconds, ring };
      return () => void (alarm = undefined);
    },
    /** Work that takes this long, unless the alarm rings first and aborts its signal. */
    pass(seconds, signal = undefined) {
      signal?.throwIfAborted();
      time = Math.min(time + seconds, alarm?.at ?? Infinity);
      if (time === alarm?.at) alarm.ring();
      signal?.throwIfAborted();
    },
  };
}
