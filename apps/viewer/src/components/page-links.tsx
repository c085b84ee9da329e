import { usePage } from '../hooks/use-page.ts';
import { PAGES } from '../pages/index.ts';

const MAIN_VIEW = { hash: '#', title: 'View' };

export function PageLinks() {
  const current = usePage() ?? MAIN_VIEW;
  return (
    <nav aria-label="Pages">
      {[MAIN_VIEW, ...PAGES].map((page) => (
        <a key={page.hash} href={page.hash} aria-current={page === current ? 'page' : undefined}>
          {page.title}
        </a>
      ))}
      <a href="docs">API</a>
    </nav>
  );
}
