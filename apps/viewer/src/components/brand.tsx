const logo = new URL('../logo.svg', import.meta.url).href;

export function Brand() {
  return (
    <h1 class="brand">
      <img src={logo} alt="" width={22} height={22} />
      <span>Pellucid</span>
    </h1>
  );
}
