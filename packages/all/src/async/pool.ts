import type { Job, Spawn, Thread, ThreadListener } from "./messages.js";

/** An idle worker is ended after this long, which gives its memory back. */
const IDLE_MS = 30_000;

/** A job with its owner, from submission until it is released. */
export interface Ticket extends ThreadListener {
  job: Job;
}

interface Seat {
  thread: Thread;
  ticket?: Ticket;
  retirement?: ReturnType<typeof setTimeout>;
}

/** Workers that each do one job at a time, and a queue for the jobs beyond `capacity`. */
export class Pool {
  private readonly seats = new Set<Seat>();
  private readonly waiting = new Set<Ticket>();

  constructor(
    private readonly spawn: Spawn,
    private readonly capacity: number,
  ) {}

  submit(ticket: Ticket): void {
    this.waiting.add(ticket);
    this.dispatch();
  }

  isWaiting(ticket: Ticket): boolean {
    return this.waiting.has(ticket);
  }

  /** Forgets a job. Its worker serves again if `reusable`, and is terminated if not. */
  release(ticket: Ticket, reusable: boolean): void {
    this.waiting.delete(ticket);
    const seat = [...this.seats].find((one) => one.ticket === ticket);
    if (!seat) return;
    seat.ticket = undefined;
    seat.thread.keepAlive(false);
    if (reusable) {
      seat.retirement = setTimeout(() => this.retire(seat), IDLE_MS);
      // In Node a timer is an object, and holds the process open.
      (seat.retirement as { unref?: () => void }).unref?.();
    } else this.retire(seat);
    this.dispatch();
  }

  private retire(seat: Seat): void {
    clearTimeout(seat.retirement);
    if (this.seats.delete(seat)) seat.thread.terminate();
  }

  private dispatch(): void {
    for (const ticket of this.waiting) {
      const idle = [...this.seats].find((seat) => !seat.ticket);
      if (!idle && this.seats.size >= this.capacity) return;
      this.waiting.delete(ticket);
      try {
        const seat = idle ?? this.open();
        clearTimeout(seat.retirement);
        seat.ticket = ticket;
        seat.thread.keepAlive(true);
        seat.thread.post(ticket.job);
      } catch (error) {
        ticket.onLoss(`it could not start (${error})`);
      }
    }
  }

  private open(): Seat {
    const thread = this.spawn({
      onReply: (reply) => seat.ticket?.onReply(reply),
      onLoss: (reason) => {
        const { ticket } = seat;
        seat.ticket = undefined;
        this.retire(seat);
        ticket?.onLoss(reason);
        this.dispatch();
      },
    });
    const seat: Seat = { thread };
    this.seats.add(seat);
    return seat;
  }
}
