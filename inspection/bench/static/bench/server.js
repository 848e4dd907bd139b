// Talks to the server: actions go one at a time and in order, and are sent again until they arrive.

const RETRY_MS = 500;
const TIMEOUT_MS = 5000;
// Sent again, these would take a second reading, or one at a moment that nobody chose.
const SENT_ONCE = ["request", "simulate"];
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class Server {
  #queue = Promise.resolve();
  // Waiting can work while saving fails, as on a full disk, so each has its own trouble.
  #troubles = { action: null, wait: null };
  pending = 0;

  constructor({ url, csrf, onAnswer, onTrouble }) {
    Object.assign(this, { url, csrf, onAnswer, onTrouble });
  }

  send(action, fields = {}) {
    this.pending += 1;
    this.#queue = this.#queue.then(async () => {
      const answer = await this.#postUntilAnswered(action, fields);
      this.pending -= 1;
      this.onAnswer(answer, action);
    });
  }

  async watch(seen) {
    for (;;) {
      // A hidden tab would hold one of the browser's six connections for nothing.
      if (document.hidden) await pause(RETRY_MS);
      else this.onAnswer(await this.#postUntilAnswered("wait", seen()), "wait");
    }
  }

  async #postUntilAnswered(action, fields) {
    for (;;) {
      let trouble = "offline";
      try {
        const response = await fetch(`${this.url}${action}/`, {
          method: "POST",
          headers: { "X-CSRFToken": this.csrf, Accept: "application/json" },
          body: new URLSearchParams(fields),
          signal: action === "wait" ? AbortSignal.timeout(TIMEOUT_MS) : undefined,
        });
        // Signed out, or signed in afresh elsewhere: the page itself leads to the remedy.
        if (response.redirected || response.status === 403) return { go: this.url };
        if (response.ok) {
          const answer = await response.json();
          this.#report(action, null);
          return answer;
        }
        if (response.status === 503) trouble = (await response.json()).code ?? trouble;
      } catch {
        // Shown below, like any other failure.
      }
      if (SENT_ONCE.includes(action)) return { failed: true };
      this.#report(action, trouble);
      await pause(RETRY_MS);
    }
  }

  #report(action, trouble) {
    this.#troubles[action === "wait" ? "wait" : "action"] = trouble;
    this.onTrouble(this.#troubles.action ?? this.#troubles.wait);
  }
}
