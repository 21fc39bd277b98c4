// For `tsc --checkJs` only. What the server sends is checked by the browser tests.
type Json = any;
type Texts = Record<string, string>;
type Figure = { data: Json[]; layout: Json };
type Axes = Record<string, { title: string; range: number[] }>;
type Frame = { position: number; value: string; remark: string; texts?: Texts; charts?: Json; part: Json };
type Track = { request: Json; frames: Frame[]; taken: Set<string> };
declare const Plotly: Json;
declare var dash_clientside: Json;
