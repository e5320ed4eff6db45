import { mount } from 'svelte';
import App from './App.svelte';
import { explain } from './state/faults';
import { notices } from './state/notices.svelte';
import { startSession } from './state/session';
import './ui/theme.css';
import './ui/controls.css';

// Whatever nothing else catches is shown here. An event without an error is a browser's remark, such as on a resize.
window.addEventListener('error', ({ error }) => error && notices.error(explain(error)));
window.addEventListener('unhandledrejection', ({ reason }) => notices.error(explain(reason)));
mount(App, { target: document.body });
void startSession();
