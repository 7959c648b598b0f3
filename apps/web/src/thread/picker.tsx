export { Picker } from '../composer/picker.tsx';
