const PATHS = {
  theme: "M13.7 9.6A5.8 5.8 0 0 1 6.4 2.3a5.9 5.9 0 1 0 7.3 7.3z",
  help: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM6.3 6.5a1.7 1.7 0 1 1 2.5 1.5c-.5.3-.8.5-.8 1M8 11v.1",
  leave: "M6.5 2.5h-4v11h4M6.5 8H14M11 5l3 3-3 3",
  manage: "M2 4.5h12M2 11.5h12M5.5 2.5v4M10.5 9.5v4",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.3 10.3l3.2 3.2",
  fold: "M4 10l4-4 4 4",
  unfold: "M4 6l4 4 4-4",
  exercise: "M2.5 8h8M7.5 4.5 11 8l-3.5 3.5M13.5 3v10",
  flag: "M4 14V2.5M4 3h8.5l-2 3 2 3H4",
  close: "M4 4l8 8M12 4l-8 8",
};

type Name = keyof typeof PATHS;

export function Icon({ name }: { name: Name }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  icon: Name;
  label: string;
  type?: "button" | "submit";
  onClick?(): void;
}

export function IconButton({ icon, label, type = "button", onClick }: Props) {
  return (
    <button type={type} class="icon-button" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
