package org.survsel.validation;

import org.survsel.core.operation.RunContext;

/** Who asks for a piece of work. The engine, which knows no context, takes the threads alone. */
record Caller(int threads, RunContext context) {
  static Caller on(int threads) {
    return new Caller(threads, RunContext.defaults().withThreads(threads));
  }
}
