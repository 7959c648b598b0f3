export { Composer, focusComposer } from '../composer/composer.tsx';
