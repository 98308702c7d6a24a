export interface Viewer {
  openTab(): void;
  closeTab(): void;
  pinTab(): void;
  zoomIn(): void;
  zoomOut(): void;
  resetZoom(): void;
  alpha(): void;
  bravo(): void;
  delta(): void;
}
