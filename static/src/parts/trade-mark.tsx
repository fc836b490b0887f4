export function TradeMark({ mark: [word, meaning] }: { mark: [string, string] }) {
  return (
    <span class="tag trade-mark" title={meaning}>
      {word}
    </span>
  );
}
