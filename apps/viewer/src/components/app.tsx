import { useSession } from '../hooks/use-session.ts';
import { Brand } from './brand.tsx';
import { Notice } from './notice.tsx';
import { TokenForm } from './token-form.tsx';
import { Viewer } from './viewer.tsx';

/** The viewer, or whatever stands between the user and it. */
export function App() {
  const { connection, connect, checkAccess } = useSession();
  if (connection.state === 'ready') {
    return <Viewer server={connection.server} onDisconnect={checkAccess} />;
  }
  return (
    <main class="gate">
      <Brand />
      {connection.state === 'loading' && <p class="hint">Connecting…</p>}
      {connection.state === 'locked' && (
        <TokenForm refused={connection.refused} onToken={connect} />
      )}
      {connection.state === 'revoked' && (
        <Notice tone="error" title="This link no longer works">
          It has been revoked, has expired or was cut short. Ask whoever sent it for a new one.
        </Notice>
      )}
      {connection.state === 'failed' && (
        <>
          <Notice tone="error" title="Could not start">
            {connection.message}
          </Notice>
          <button type="button" onClick={() => connect()}>
            Try again
          </button>
        </>
      )}
    </main>
  );
}
