import { useState } from 'preact/hooks';

interface Props {
  refused: boolean;
  onToken(token: string): void;
}

export function TokenForm({ refused, onToken }: Props) {
  const [token, setToken] = useState('');

  function submit(event: Event) {
    event.preventDefault();
    onToken(token.trim());
  }

  return (
    <form class="stack" onSubmit={submit}>
      <p class="hint">This server needs its token, or one of its keys.</p>
      <label class="stack tight">
        Token
        <input
          type="password"
          autocomplete="current-password"
          required
          value={token}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
      </label>
      {refused && (
        <p class="error-text" role="alert">
          The server did not accept that token.
        </p>
      )}
      <button type="submit" class="primary">
        Connect
      </button>
    </form>
  );
}
