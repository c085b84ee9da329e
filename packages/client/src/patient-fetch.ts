interface Dispatcher {
  dispatch(options: object, handler: unknown): boolean;
}

/** Node's fetch is undici's, which keeps the dispatcher that all of its copies use under this key. */
function globalDispatcher(undiciVersion: string): Dispatcher {
  const generation = Number.parseInt(undiciVersion, 10) < 8 ? 1 : 2;
  return Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${generation}`));
}

const undici: string | undefined = Reflect.get(globalThis, 'process')?.versions?.undici;

/** It goes through the program's own dispatcher, and so through any proxy that that has. */
const dispatcher: Dispatcher | undefined =
  undici === undefined
    ? undefined
    : {
        dispatch: (options, handler) =>
          globalDispatcher(undici).dispatch(
            { ...options, headersTimeout: 0, bodyTimeout: 0 },
            handler,
          ),
      };

/** Waits for as long as the server works. Node's fetch would give up after 300 s of silence. */
export function patientFetch(url: URL, init: RequestInit): Promise<Response> {
  return fetch(url, dispatcher ? Object.assign({ dispatcher }, init) : init);
}
